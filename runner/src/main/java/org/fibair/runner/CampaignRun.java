package org.fibair.runner;

import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.fibair.api.InputException;
import org.fibair.runner.plan.Goal;
import org.fibair.runner.plan.MessageLog;
import org.fibair.runner.plan.Plan;
import org.fibair.runner.report.Report;
import org.fibair.runner.results.Failure;
import org.fibair.runner.results.Manifest;
import org.fibair.runner.results.OutputException;
import org.fibair.runner.results.PointResult;
import org.fibair.runner.results.Results;
import org.fibair.runner.results.RowResult;
import org.fibair.runner.results.RunFolder;
import org.fibair.runner.schedule.Estimate;
import org.fibair.runner.work.StoreShelf;

/**
 * One run of a campaign. It keeps the folder up to date with the finished points, whatever ends it.
 */
final class CampaignRun {
  /** Between two saves pass at least this many times as long as the last one took. */
  private static final int PAUSE = 20;

  private final Plan plan;
  private final MessageLog messages;
  private final Workshop workshop;
  private final RunFolder files;
  private final Path folder;
  private final Terminal terminal;
  private final Instant started = Instant.now();
  private final Map<Integer, PointResult> finished = new TreeMap<>();
  private final Set<String> reasons = new HashSet<>();
  private long nextSave = System.nanoTime();
  private boolean ended;

  CampaignRun(
      Prepared campaign, Workshop workshop, RunFolder files, Path folder, Terminal terminal) {
    plan = campaign.plan();
    messages = campaign.messages();
    this.workshop = workshop;
    this.files = files;
    this.folder = folder;
    this.terminal = terminal;
  }

  RunResult run() {
    Estimate.Load load = workshop.estimate().total();
    terminal.line(
        "%s: %s, %s, %s to propagate, %s%s"
            .formatted(
                plan.campaign().source().name(),
                Amounts.count(plan.points().size(), "point"),
                Amounts.count(plan.rows().size(), "row"),
                Amounts.count(load.missing(), "sequence"),
                Amounts.count(workshop.threads(), "thread"),
                plan.kernel().isEmpty() ? "" : "; " + plan.kernel()));
    files.write(results(), manifest("running", List.of()));
    Thread hook = new Thread(this::interrupt, "fibair-interrupt");
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      try (Terminal.Gauge gauge = terminal.gauge(load.steps())) {
        workshop.scheduler(gauge).run(plan, this::take);
      } catch (RuntimeException | Error e) {
        endEarly("failed", List.of(String.valueOf(e.getMessage())));
        throw e;
      }
      return end();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The process is ending, and the hook is at work.
      }
    }
  }

  private synchronized void take(PointResult result) {
    if (ended) {
      return;
    }
    finished.put(result.point().number(), result);
    for (Failure failure : result.failures()) {
      terminal.line(
          "error: "
              + (reasons.add(failure.reason())
                  ? failure.message()
                  : failure.subject() + " failed likewise."));
    }
    for (RowResult row : result.rows()) {
      Goal goal = result.point().goal();
      if (goal.isSet()
          && row.rate().halfWidth().orElse(Double.POSITIVE_INFINITY) > goal.halfWidth()) {
        messages.warn(
            "receiver %s at %s has not reached sequences.ci95 with %s test sequences. Raise sequences.max-test."
                .formatted(row.row().label(), result.point().label(), row.rate().count()));
      }
    }
    long now = System.nanoTime();
    if (now - nextSave >= 0 && finished.size() < plan.points().size()) {
      files.write(results(), manifest("running", List.of()));
      nextSave = now + PAUSE * (System.nanoTime() - now);
    }
  }

  private synchronized RunResult end() {
    ended = true;
    Results results = results();
    List<Failure> failures = results.failures();
    Manifest manifest = manifest(failures.isEmpty() ? "complete" : "failed", List.of());
    boolean written = files.write(results, manifest);
    if (results.lines().isEmpty() && failures.stream().allMatch(Failure::badInput)) {
      throw new InputException("No receiver has a result. " + failures.get(0).reason());
    }
    String what =
        written && Report.write(folder, terminal::warn) ? "Results and report" : "Results";
    terminal.line(
        "%s propagated, %s reused, in %s. %s"
            .formatted(
                Amounts.count(manifest.propagated(), "sequence"),
                manifest.reused(),
                Amounts.time(manifest.wallSeconds()),
                written
                    ? what + " are in " + folder
                    : folder + " keeps its earlier, fuller results."));
    return new RunResult(folder, results);
  }

  private synchronized void interrupt() {
    if (!ended) {
      endEarly("interrupted", List.of());
      terminal.line(
          "Interrupted with %s of %s done; see %s. The same command goes on from the stored sequences."
              .formatted(finished.size(), Amounts.count(plan.points().size(), "point"), folder));
    }
  }

  private synchronized void endEarly(String status, List<String> fatal) {
    ended = true;
    try {
      files.write(results(), manifest(status, fatal));
    } catch (OutputException e) {
      if (!fatal.contains(e.getMessage())) {
        terminal.line(String.valueOf(e.getMessage()));
      }
    }
  }

  private Results results() {
    return new Results(plan, List.copyOf(finished.values()));
  }

  private Manifest manifest(String status, List<String> fatal) {
    StoreShelf shelf = workshop.shelf();
    return new Manifest(
        status,
        started,
        workshop.threads(),
        workshop.usage(),
        shelf.propagated(),
        shelf.reused(),
        messages,
        fatal);
  }
}
