package org.fibair.example;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Posterior;

/** The posterior q(x|z) ∝ p(x) exp(−|z − x|²/σ²) of a symbol z whose phase has been undone. */
final class GaussianPosterior implements Posterior {
  private final Points points;
  private final double power;
  private final Complex z;
  private final OptionalDouble phase;
  private final double[] logProbabilities;

  /**
   * @param power the stream's power in W
   * @param variance σ² at unit power; infinite for the prior
   */
  GaussianPosterior(Points points, double power, Complex z, double variance, OptionalDouble phase) {
    this.points = points;
    this.power = power;
    this.z = z;
    this.phase = phase;
    double[] weights = new double[points.size()];
    Arrays.setAll(
        weights, k -> Math.log(points.probability(k)) - z.squaredDistance(points, k) / variance);
    // Taking out the largest weight keeps the sum from underflowing.
    double most = Arrays.stream(weights).max().orElseThrow();
    double logTotal = most + Math.log(Arrays.stream(weights).map(w -> Math.exp(w - most)).sum());
    logProbabilities = Arrays.stream(weights).map(weight -> weight - logTotal).toArray();
  }

  @Override
  public double logDensity(double re, double im) {
    Complex x = Complex.of(re, im, power);
    int nearest = 0;
    for (int point = 1; point < points.size(); point++) {
      if (x.squaredDistance(points, point) < x.squaredDistance(points, nearest)) {
        nearest = point;
      }
    }
    return logProbabilities[nearest];
  }

  @Override
  public OptionalDouble phase() {
    return phase;
  }

  /** Returns the mean of |z − x|² under this posterior. */
  double meanSquaredError() {
    return IntStream.range(0, points.size())
        .mapToDouble(k -> Math.exp(logProbabilities[k]) * z.squaredDistance(points, k))
        .sum();
  }
}
