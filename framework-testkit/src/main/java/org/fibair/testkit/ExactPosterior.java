package org.fibair.testkit;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.detector.TemperablePosterior;

/**
 * The posterior q(x|y) ∝ p(x) exp(−|y − x|²/σ²) of the AWGN channel, with every capability. An
 * infinite σ² leaves the prior.
 */
abstract class ExactPosterior implements TemperablePosterior {
  final Constellation constellation;
  final double power;
  final double noise;
  final double yRe;
  final double yIm;

  private ExactPosterior(
      Constellation constellation, double power, double noise, double yRe, double yIm) {
    this.constellation = constellation;
    this.power = power;
    this.noise = noise;
    this.yRe = yRe;
    this.yIm = yIm;
  }

  /** A constellation with neither points nor rings must be Gaussian. */
  static ExactPosterior of(Constellation input, double power, double noise, double re, double im) {
    if (input instanceof Points points) {
      return new OverPoints(points, power, noise, re, im);
    }
    return input instanceof Rings rings
        ? new OverRings(rings, power, noise, re, im)
        : new OverPlane(input, power, noise, re, im);
  }

  @Override
  public Posterior tempered(double exponent) {
    return of(constellation, power, noise / exponent, yRe, yIm);
  }

  final double logMetric(double re, double im) {
    return -((yRe - re) * (yRe - re) + (yIm - im) * (yIm - im)) / noise;
  }

  /** Returns the index of the least distance. */
  static int nearest(int size, IntToDoubleFunction distance) {
    int best = 0;
    for (int k = 1; k < size; k++) {
      best = distance.applyAsDouble(k) < distance.applyAsDouble(best) ? k : best;
    }
    return best;
  }

  /** Returns ln Σ exp(term). */
  static double logSum(int size, IntToDoubleFunction term) {
    double[] terms = IntStream.range(0, size).mapToDouble(term).toArray();
    double most = Arrays.stream(terms).max().orElseThrow();
    return most + Math.log(Arrays.stream(terms).map(t -> Math.exp(t - most)).sum());
  }

  private static final class OverPlane extends ExactPosterior {
    OverPlane(Constellation input, double power, double noise, double re, double im) {
      super(input, power, noise, re, im);
    }

    @Override
    public double logDensity(double re, double im) {
      double variance = 1 / (1 / power + 1 / noise);
      double dRe = re - yRe * variance / noise;
      double dIm = im - yIm * variance / noise;
      return -(dRe * dRe + dIm * dIm) / variance - Math.log(Math.PI * variance);
    }
  }

  private static final class OverPoints extends ExactPosterior implements PointPosterior {
    private final Points points;
    private final double logTotal;

    OverPoints(Points points, double power, double noise, double re, double im) {
      super(points, power, noise, re, im);
      this.points = points;
      logTotal = logSum(points.size(), this::logWeight);
    }

    private double logWeight(int point) {
      double scale = Math.sqrt(power);
      return Math.log(points.probability(point))
          + logMetric(scale * points.re(point), scale * points.im(point));
    }

    @Override
    public double logDensity(double re, double im) {
      double a = re / Math.sqrt(power);
      double b = im / Math.sqrt(power);
      return logProbability(
          nearest(points.size(), k -> Math.abs(points.re(k) - a) + Math.abs(points.im(k) - b)));
    }

    @Override
    public int[] likelyPoints() {
      return IntStream.range(0, points.size()).toArray();
    }

    @Override
    public double logProbability(int point) {
      return logWeight(point) - logTotal;
    }
  }

  private static final class OverRings extends ExactPosterior implements RingPosterior {
    private final Rings rings;
    private final double logTotal;

    OverRings(Rings rings, double power, double noise, double re, double im) {
      super(rings, power, noise, re, im);
      this.rings = rings;
      logTotal = logSum(rings.size(), this::logWeight);
    }

    /** The metric's mean around a ring of radius r is exp(−(|y|² + r²)/σ²) I₀(2 |y| r/σ²). */
    private double logWeight(int ring) {
      double radius = Math.sqrt(power) * rings.radius(ring);
      double y = Math.sqrt(yRe * yRe + yIm * yIm);
      return Math.log(rings.probability(ring))
          - (y * y + radius * radius) / noise
          + logBessel(2 * y * radius / noise);
    }

    /**
     * Returns ln I₀(x), by its power series, or by its asymptotic one where that would overflow.
     */
    private static double logBessel(double x) {
      if (x > 500) {
        return x - Math.log(2 * Math.PI * x) / 2 + Math.log1p(1 / (8 * x) + 9 / (128 * x * x));
      }
      double sum = 1;
      double term = 1;
      for (double k = 1; term > 1e-16 * sum; k++) {
        term *= x * x / (4 * k * k);
        sum += term;
      }
      return Math.log(sum);
    }

    private int ringAt(double radius) {
      return nearest(rings.size(), k -> Math.abs(Math.sqrt(power) * rings.radius(k) - radius));
    }

    @Override
    public double logDensity(double re, double im) {
      double prior = rings.probability(ringAt(Math.sqrt(re * re + im * im))) / (2 * Math.PI);
      return Math.log(prior) + logMetric(re, im) - logTotal;
    }

    @Override
    public double logRingProbability(double radius) {
      return logWeight(ringAt(radius)) - logTotal;
    }
  }
}
