package org.fibair.benchmarks;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Times of several jobs that took turns, so that a drifting machine slowed them all alike. */
final class Timings {
  private final double[][] times;

  private Timings(double[][] times) {
    this.times = times;
  }

  /** Runs every job once per round. A job returns its own time. */
  static Timings alternate(int rounds, List<DoubleSupplier> jobs) {
    double[][] times = new double[jobs.size()][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int job = 0; job < jobs.size(); job++) {
        times[job][round] = jobs.get(job).getAsDouble();
      }
    }
    return new Timings(times);
  }

  /** The time in s that this thread computes for {@code work}, without waits for a core. */
  static double seconds(Runnable work) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    long start = clock.getCurrentThreadCpuTime();
    work.run();
    return (clock.getCurrentThreadCpuTime() - start) * 1e-9;
  }

  double median(int job) {
    double[] sorted = times[job].clone();
    Arrays.sort(sorted);
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  double ratio(int job, int reference) {
    return median(job) / median(reference);
  }
}
