package org.fibair.runner.running;

import java.nio.file.Path;
import org.fibair.runner.execution.work.WorkExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Where and how a campaign runs.
 *
 * @param out the run folder, or null for the default
 * @param store the store's folder
 * @param threads units run at once, or 0 for as many as cores and memory allow
 * @param replace whether another campaign's results may be moved aside
 * @param executor runs the units
 */
public record RunSettings(
    @Nullable Path out, Path store, int threads, boolean replace, WorkExecutor.Factory executor) {

  /** Returns the folder of a campaign that runs alone, or as one of a folder of campaigns. */
  public Path folder(CheckedCampaign campaign, @Nullable String group) {
    String name = campaign.plan().campaign().source().name();
    if (out != null) {
      return group == null ? out : out.resolve(fileName(name));
    }
    return group == null
        ? Path.of("runs", fileName(name))
        : Path.of("runs", fileName(group), fileName(name));
  }

  private static String fileName(String name) {
    String safe = name.replaceAll("[\\p{Cc}/\\\\:*?\"<>|]", "_").replaceFirst("^[.-]", "_");
    return safe.isBlank() ? "campaign" : safe;
  }
}
