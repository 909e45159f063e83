package org.fibair.detector.estimator.discrete;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fibair.api.detector.PointPosterior;
import org.fibair.detector.estimator.PosteriorFloor;

/** q(b_k|y) = Σ q(x|y) over the symbols x whose label has b_k at level k. */
public final class BitMetric {
  /** Below this, the points that a posterior calls unlikely may hold a real share of the sum. */
  static final double SMALL = 1e-4;

  private final int[] labels;
  private final int[] possible;
  private final double[] ones;
  private final PosteriorFloor floor;

  /** Takes an alphabet with labels. */
  public BitMetric(NumberedSymbols alphabet, PosteriorFloor floor) {
    this.floor = floor;
    labels = alphabet.labels;
    possible = alphabet.possible;
    ones = IntStream.range(0, alphabet.bits()).mapToDouble(alphabet::shareOfOnes).toArray();
  }

  /** Returns ln q(b_k|y) for each bit of a sent symbol's label, the lowest first. */
  public double[] logProbabilities(PointPosterior posterior, int symbol) {
    int sent = labels[symbol];
    int[] likely = posterior.likelyPoints();
    double[] logs = sum(sent, likely, logs(likely, posterior));
    if (Arrays.stream(logs).allMatch(sum -> sum > SMALL)) {
      logs = Arrays.stream(logs).map(Math::log).toArray();
    } else {
      logs = overAllPoints(sent, logs(possible, posterior));
    }
    for (int level = 0; floor.applies() && level < logs.length; level++) {
      double prior = (sent >>> level & 1) == 1 ? ones[level] : 1 - ones[level];
      logs[level] = floor.mix(logs[level], Math.log(prior));
    }
    return logs;
  }

  private static double[] logs(int[] among, PointPosterior posterior) {
    double[] logs = new double[among.length];
    Arrays.setAll(logs, k -> posterior.logProbability(among[k]));
    return logs;
  }

  private double[] sum(int sent, int[] among, double[] logs) {
    double[] sums = new double[ones.length];
    for (int k = 0; k < among.length; k++) {
      double probability = Math.exp(logs[k]);
      int agreeing = ~(labels[among[k]] ^ sent);
      for (int level = 0; level < sums.length; level++) {
        sums[level] += (agreeing >>> level & 1) * probability;
      }
    }
    return sums;
  }

  private double[] overAllPoints(int sent, double[] logs) {
    double[] sums = sum(sent, possible, logs);
    for (int level = 0; level < sums.length; level++) {
      sums[level] = sums[level] > 1e-200 ? Math.log(sums[level]) : logOfTinySum(sent, level, logs);
    }
    return sums;
  }

  /** Sums relative to the largest term, where the plain sum would underflow. */
  private double logOfTinySum(int sent, int level, double[] logs) {
    double[] terms =
        IntStream.range(0, possible.length)
            .filter(k -> ((labels[possible[k]] ^ sent) >>> level & 1) == 0)
            .mapToDouble(k -> logs[k])
            .toArray();
    double top = Arrays.stream(terms).max().orElse(Double.NEGATIVE_INFINITY);
    return Double.isInfinite(top)
        ? top
        : top + Math.log(Arrays.stream(terms).map(term -> Math.exp(term - top)).sum());
  }
}
