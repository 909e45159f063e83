package org.fibair.detector.inference.points;

import java.util.Arrays;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Posterior;
import org.fibair.detector.inference.posterior.PosteriorRule;
import org.jspecify.annotations.Nullable;

/**
 * The rule for any finite set of points. Its cost follows the number of points that could explain
 * the received symbol, not the size of the constellation. A noise variance of zero is allowed.
 */
public final class PointRule implements PosteriorRule {
  /** Stands for zero noise, relative to the signal: far above rounding, far below any spacing. */
  private static final double LEAST_NOISE = 1e-12;

  private final Points points;
  private final double power;
  private final double scale;
  private volatile @Nullable PolarIndex index;

  /** Prepares the rule for a constellation at a power in W. */
  public PointRule(Points points, double power) {
    this.points = points;
    this.power = power;
    scale = 1 / Math.sqrt(power);
  }

  /** Returns a rule for each stream of a link, at that stream's power. */
  public static PointRule[] forEachStream(Points points, Link link) {
    PointRule[] rules = new PointRule[link.streams()];
    Arrays.setAll(rules, stream -> new PointRule(points, link.power(stream)));
    return rules;
  }

  @Override
  public Posterior posterior(
      double re, double im, double phaseMean, double phaseVariance, double noiseVariance) {
    return indexed(re, im, phaseMean, phaseVariance, noiseVariance);
  }

  /**
   * Returns what an undecoded symbol says about its own phase, given a belief that comes from other
   * symbols. The arguments are those of {@link #posterior}.
   */
  public PhaseMessage message(
      double re, double im, double phaseMean, double phaseVariance, double noiseVariance) {
    return PhaseMessage.matching(likelihood(re, im, phaseMean, phaseVariance, noiseVariance));
  }

  IndexedPosterior indexed(double re, double im, double mean, double variance, double noise) {
    return new IndexedPosterior(this, likelihood(re, im, mean, variance, noise), mean, 1);
  }

  /** Returns the slot in the index of a sent symbol in √W. */
  public int locate(double re, double im) {
    return index().locate(re * scale, im * scale);
  }

  PointLikelihood likelihood(double re, double im, double mean, double variance, double noise) {
    return new PointLikelihood(
        index(), re * scale, im * scale, mean, variance, floored(noise) / power);
  }

  /** Returns the noise variance in W to compute with, which is never zero. */
  public double floored(double noiseVariance) {
    return Math.max(noiseVariance, LEAST_NOISE * power);
  }

  public double power() {
    return power;
  }

  /** Sorts on first use, so that planning stays quick. Threads that race build equal indexes. */
  public PolarIndex index() {
    PolarIndex built = index;
    if (built == null) {
      built = new PolarIndex(points);
      index = built;
    }
    return built;
  }
}
