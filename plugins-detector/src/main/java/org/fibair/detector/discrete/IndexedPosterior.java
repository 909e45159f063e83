package org.fibair.detector.discrete;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;
import org.jspecify.annotations.Nullable;

/**
 * q(x|y) ∝ p(x) q(y|x)^s. The sum in the denominator runs over the likely points alone, but the
 * numerator is exact for every point, so an unlikely symbol costs what it should.
 */
final class IndexedPosterior implements PointPosterior, TemperablePosterior {
  /** In nat below the best point: what lies deeper holds about 1e-9 of the mass. */
  private static final double DEPTH = 22;

  private final PolarIndex index;
  private final PointLikelihood likelihood;
  private final double scale;
  private final double phase;
  private final double tempering;
  private @Nullable Candidates candidates;

  /** Takes the factor that brings symbols in √W to unit power as {@code scale}. */
  IndexedPosterior(
      PolarIndex index, PointLikelihood likelihood, double scale, double phase, double tempering) {
    this.index = index;
    this.likelihood = likelihood;
    this.scale = scale;
    this.phase = phase;
    this.tempering = tempering;
  }

  @Override
  public double logDensity(double re, double im) {
    return likelihood.logPosterior(index.locate(re * scale, im * scale), tempering, candidates());
  }

  @Override
  public double logProbability(int point) {
    return likelihood.logPosterior(index.slotOf[point], tempering, candidates());
  }

  @Override
  public int[] likelyPoints() {
    Candidates found = candidates();
    int[] points = new int[found.size()];
    Arrays.setAll(points, k -> index.point[found.slot(k)]);
    return points;
  }

  @Override
  public Posterior tempered(double exponent) {
    return new IndexedPosterior(index, likelihood, scale, phase, tempering * exponent);
  }

  @Override
  public OptionalDouble phase() {
    return OptionalDouble.of(phase);
  }

  /** Searches on first use, since an estimator may want only the tempered posterior. */
  private Candidates candidates() {
    if (candidates == null) {
      candidates = likelihood.search(tempering, DEPTH);
    }
    return candidates;
  }
}
