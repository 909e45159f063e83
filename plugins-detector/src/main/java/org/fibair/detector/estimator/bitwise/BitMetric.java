package org.fibair.detector.estimator.bitwise;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.detector.inference.points.PolarIndex;

/** q(b_k|y) = Σ q(x|y) over the points x whose label has b_k at level k. */
final class BitMetric {
  /** Below this, the points that a posterior calls unlikely may hold a real share of the sum. */
  private static final double SMALL = 1e-4;

  private final LabelledPoints points;
  private final PolarIndex index;
  private final int[] labels;

  /** The points that can be sent. */
  private final int[] possible;

  BitMetric(LabelledPoints points) {
    this.points = points;
    index = new PolarIndex(points);
    labels = IntStream.range(0, points.size()).map(points::label).toArray();
    possible = IntStream.range(0, labels.length).filter(k -> points.probability(k) > 0).toArray();
  }

  /**
   * Returns ln q(b_k|y) for each bit of a sent symbol's label, the lowest first.
   *
   * @param amplitude √P, which brings the points to the unit of the symbol and the posterior
   */
  double[] logProbabilities(Posterior posterior, double amplitude, double re, double im) {
    int sent = labels[index.point[index.locate(re / amplitude, im / amplitude)]];
    if (posterior instanceof PointPosterior sparse) {
      int[] likely = sparse.likelyPoints();
      double[] sums = sum(sent, likely, logs(likely, sparse));
      if (Arrays.stream(sums).allMatch(sum -> sum > SMALL)) {
        return Arrays.stream(sums).map(Math::log).toArray();
      }
      return overAllPoints(sent, logs(possible, sparse));
    }
    return overAllPoints(
        sent,
        Arrays.stream(possible)
            .mapToDouble(
                k -> posterior.logDensity(amplitude * points.re(k), amplitude * points.im(k)))
            .toArray());
  }

  private static double[] logs(int[] among, PointPosterior posterior) {
    double[] logs = new double[among.length];
    Arrays.setAll(logs, k -> posterior.logProbability(among[k]));
    return logs;
  }

  private double[] sum(int sent, int[] among, double[] logs) {
    double[] sums = new double[points.bits()];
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
