package org.fibair.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.fibair.channel.kernel.Kernels;
import org.fibair.channel.kernel.Precision;
import picocli.CommandLine.Command;

/** A step with several modes and with one, in turn. */
@Command(name = "modes", description = "One step with N modes against N steps with one.")
final class ModeRatios implements Runnable {
  private static final int[] MODES = {1, 2, 4, 8};
  private static final int[] SAMPLES = {1 << 14, 1 << 16, 1 << 18};

  /** Enough for copying the field in and out not to count. */
  private static final int STEPS = 200;

  private static final int ROUNDS = 3;

  @Override
  public void run() {
    Markdown.machine();
    System.out.println(Kernels.describe() + ". A step's time over N times that of one mode:");
    Markdown.header("Samples", "One mode, µs", "N = 2", "N = 4", "N = 8");
    Timings.alternate(ROUNDS, jobs(SAMPLES[0]));
    for (int samples : SAMPLES) {
      Timings times = Timings.alternate(ROUNDS, jobs(samples));
      Markdown.row(
          "%,d | %,.0f | %.2f | %.2f | %.2f",
          samples, times.median(0), times.ratio(1, 0), times.ratio(2, 0), times.ratio(3, 0));
    }
  }

  /** Each gives the µs per step and mode. */
  private static List<DoubleSupplier> jobs(int samples) {
    List<DoubleSupplier> jobs = new ArrayList<>();
    for (int modes : MODES) {
      BareSteps steps = new BareSteps(Precision.SINGLE, samples, 2 * modes, STEPS);
      jobs.add(() -> steps.seconds() / STEPS / modes * 1e6);
    }
    return jobs;
  }
}
