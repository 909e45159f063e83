package org.fibair.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Wall times of {@code ./fibair run} on paper-power.conf, from the start of the process to its end,
 * always with an empty store and a 512 MB heap.
 */
@Command(name = "campaign", description = "One power of the paper's campaign, through ./fibair.")
final class CampaignRatios implements Callable<Integer> {
  private static final int TRAINING = 24;
  private static final int TEST = 120;

  @Option(names = "--full", description = "Also two processes, and ten times the sequences.")
  private boolean full;

  @Override
  public Integer call() throws IOException, InterruptedException {
    // The launcher may have to build first.
    start(1, 1, 2).finish();
    BareSteps steps = new Workload("gaussian", 8192).bareSteps();
    double before = bare(steps);
    double one = seconds(1, 1, TRAINING, TEST);
    double bare = (before + bare(steps)) / 2 * (TRAINING + TEST);
    Markdown.machine();
    Markdown.header("One power, 144 sequences, 512 MB heap", "s", "Ratio");
    Markdown.row("Bare steps | %.1f | ", bare);
    Markdown.row("One thread | %.1f | %.2f times the bare steps", one, one / bare);
    double two = seconds(1, 2, TRAINING, TEST);
    Markdown.row("Two threads | %.1f | %.2f times as fast as one", two, one / two);
    if (full || one / two < 1.8) {
      double apart = seconds(2, 1, TRAINING / 2, TEST / 2);
      Markdown.row(
          "Two processes, half each | %.1f | %.2f times as fast as one", apart, one / apart);
    }
    if (full) {
      double many = seconds(1, 2, 10 * TRAINING, 10 * TEST);
      Markdown.row(
          "Two threads, 1,440 sequences | %.1f | %.1f times as long as 144", many, many / two);
    }
    return 0;
  }

  private static double bare(BareSteps steps) {
    return Timings.alternate(9, List.of(steps::seconds)).median(0);
  }

  private static double seconds(int processes, int threads, int training, int test)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    List<CampaignProcess> runs = new ArrayList<>();
    for (int i = 0; i < processes; i++) {
      runs.add(start(threads, training, test));
    }
    for (CampaignProcess run : runs) {
      run.process().waitFor();
    }
    double seconds = (System.nanoTime() - start) * 1e-9;
    for (CampaignProcess run : runs) {
      run.finish();
    }
    return seconds;
  }

  private static CampaignProcess start(int threads, int training, int test) throws IOException {
    return CampaignProcess.start("benchmarks/paper-power.conf", threads, training, test);
  }
}
