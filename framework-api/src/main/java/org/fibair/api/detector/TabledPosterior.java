package org.fibair.api.detector;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fibair.api.constellation.Points;

/** A posterior with one entry for every point. */
final class TabledPosterior implements PointPosterior, TemperablePosterior {
  /** ln of a mass that is negligible even on 2¹⁶ points. */
  private static final double NEGLIGIBLE = -36;

  private final Points points;
  private final double power;
  private final double phase;
  private final double[] metrics;
  private final double logTotal;

  TabledPosterior(
      Points points, double power, double[] logLikelihoods, double exponent, double phase) {
    if (logLikelihoods.length != points.size()) {
      throw new IllegalArgumentException(
          logLikelihoods.length + " likelihoods for " + points.size() + " points");
    }
    this.points = points;
    this.power = power;
    this.phase = phase;
    double largest =
        IntStream.range(0, points.size())
            .filter(point -> points.probability(point) > 0)
            .mapToDouble(point -> logLikelihoods[point])
            .max()
            .orElseThrow();
    metrics = Arrays.stream(logLikelihoods).map(log -> exponent * (log - largest)).toArray();
    double total = 0;
    for (int point = 0; point < metrics.length; point++) {
      total += points.probability(point) * Math.exp(Math.min(0, metrics[point]));
    }
    logTotal = Math.log(total);
  }

  @Override
  public double logProbability(int point) {
    return Math.log(points.probability(point)) + metrics[point] - logTotal;
  }

  @Override
  public int[] likelyPoints() {
    return IntStream.range(0, metrics.length).filter(k -> logProbability(k) > NEGLIGIBLE).toArray();
  }

  @Override
  public double logDensity(double re, double im) {
    double scale = 1 / Math.sqrt(power);
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < metrics.length; point++) {
      double across = points.re(point) - scale * re;
      double up = points.im(point) - scale * im;
      if (across * across + up * up < least) {
        least = across * across + up * up;
        nearest = point;
      }
    }
    return logProbability(nearest);
  }

  @Override
  public OptionalDouble phase() {
    return Double.isNaN(phase) ? OptionalDouble.empty() : OptionalDouble.of(phase);
  }

  @Override
  public Posterior tempered(double exponent) {
    return new TabledPosterior(points, power, metrics, exponent, phase);
  }
}
