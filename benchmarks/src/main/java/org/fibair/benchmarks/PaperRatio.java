package org.fibair.benchmarks;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Wall times of {@code ./fibair run conf/paper} with each solver, on all cores. */
@Command(name = "paper", description = "All of conf/paper with each solver, through ./fibair.")
final class PaperRatio implements Callable<Integer> {
  @Option(names = "--full", description = "The paper's 24 + 120 sequences, and not 1 + 3.")
  private boolean full;

  @Override
  public Integer call() throws IOException, InterruptedException {
    // The launcher may have to build first.
    CampaignProcess.start("benchmarks/paper-power.conf", 1, 1, 2).finish();
    Markdown.machine();
    double field = seconds("full-field");
    double bands = seconds("bands");
    Markdown.header("Sequences a point", "Full field, s", "Bands, s", "Bands / full field");
    Markdown.row("%d + %d | %.0f | %.0f | %.2f", training(), test(), field, bands, bands / field);
    return 0;
  }

  private double seconds(String solver) throws IOException, InterruptedException {
    long start = System.nanoTime();
    CampaignProcess run =
        CampaignProcess.start(
            "conf/paper",
            Runtime.getRuntime().availableProcessors(),
            training(),
            test(),
            "channel.solver=" + solver,
            "channel.like.solver=" + solver);
    run.process().waitFor();
    double seconds = (System.nanoTime() - start) * 1e-9;
    run.finish();
    return seconds;
  }

  private int training() {
    return full ? 24 : 1;
  }

  private int test() {
    return full ? 120 : 3;
  }
}
