package org.fibair.detector.inference.posterior;

import java.util.OptionalDouble;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.numerics.Angles;

/**
 * The paper's ring receiver ("SIC for Ring Constellations"): the amplitude without memory,
 *
 * <pre>
 * q(r|y) ∝ P(r) exp(−r²/σ_n²) I₀(2r|y|/σ_n²),
 * </pre>
 *
 * <p>then the phase given the amplitude, by the {@link AngleLaw}.
 */
final class RingRule implements PosteriorRule {
  private final ScaledRings rings;

  RingRule(Rings rings, double power) {
    this.rings = new ScaledRings(rings, power);
  }

  @Override
  public Posterior posterior(
      double re, double im, double phaseMean, double phaseVariance, double noiseVariance) {
    return new OnRings(re, im, phaseMean, phaseVariance, noiseVariance, 1);
  }

  private final class OnRings implements RingPosterior, TemperablePosterior {
    private final double yRe;
    private final double yIm;
    private final double amplitude;
    private final double mean;
    private final double variance;
    private final double noise;
    private final double exponent;
    private final double logTotal;

    OnRings(double re, double im, double mean, double variance, double noise, double exponent) {
      yRe = re;
      yIm = im;
      amplitude = Math.sqrt(re * re + im * im);
      this.mean = mean;
      this.variance = variance;
      this.noise = noise;
      this.exponent = exponent;
      logTotal = rings.logMixture(amplitude, noise, variance, exponent);
    }

    @Override
    public double logRingProbability(double radius) {
      return logProbability(rings.nearest(radius));
    }

    @Override
    public double logDensity(double re, double im) {
      int ring = rings.nearest(Math.sqrt(re * re + im * im));
      double concentration = 2 * rings.radius(ring) * amplitude / noise;
      double error = Angles.between(re, im, yRe, yIm) - mean;
      return logProbability(ring) + AngleLaw.logDensity(error, concentration, variance, exponent);
    }

    @Override
    public Posterior tempered(double further) {
      return new OnRings(yRe, yIm, mean, variance, noise, exponent * further);
    }

    @Override
    public OptionalDouble phase() {
      return OptionalDouble.of(mean);
    }

    private double logProbability(int ring) {
      return rings.logWeight(ring, amplitude, noise, variance, exponent) - logTotal;
    }
  }
}
