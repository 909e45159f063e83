package org.fibair.runner.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A campaign that has not been read yet.
 *
 * @param name names the run and its default folder
 * @param file where the text is, or null if it is given
 * @param text the HOCON text if there is no file; its file names are relative to the working folder
 * @param overrides {@code KEY=VALUE}, as {@code --set} takes them
 */
public record CampaignSource(
    String name, @Nullable Path file, String text, List<String> overrides) {
  /** Copies the overrides. */
  public CampaignSource {
    overrides = List.copyOf(overrides);
  }

  /** Returns the campaign in a file. */
  public static CampaignSource of(Path file) {
    String name =
        String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(conf|hocon|json)$", "");
    return new CampaignSource(name, file, "", List.of());
  }

  /** Returns the campaign in a text. */
  public static CampaignSource of(String name, String text) {
    return new CampaignSource(name, null, text, List.of());
  }

  /** Returns the campaign that runs when none is named. */
  public static CampaignSource embedded() {
    try (InputStream in = CampaignSource.class.getResourceAsStream("default.conf")) {
      return of("default", new String(Objects.requireNonNull(in).readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns this campaign with other overrides. */
  public CampaignSource with(List<String> others) {
    return new CampaignSource(name, file, text, others);
  }

  /** Returns what messages call this campaign. */
  public String place() {
    return file == null ? name : file.toString();
  }

  /** Returns what tells this campaign from another of the same name. */
  public String identity() {
    if (file == null) {
      return name;
    }
    try {
      return file.toRealPath().toString();
    } catch (IOException e) {
      return file.toAbsolutePath().normalize().toString();
    }
  }
}
