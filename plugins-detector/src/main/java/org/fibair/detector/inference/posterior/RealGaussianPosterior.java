package org.fibair.detector.inference.posterior;

import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;

/**
 * The posterior of a real Gaussian input in real noise, a density along the real axis.
 *
 * @param power P in W
 * @param mean in √W
 * @param variance in W
 */
record RealGaussianPosterior(double power, double mean, double variance)
    implements TemperablePosterior {
  /** Takes σ_n² as a phase noise model states it: twice the variance of the real noise. */
  static PosteriorRule rule(double power) {
    return (re, im, phaseMean, phaseVariance, noiseVariance) -> {
      double shrink = power / (power + noiseVariance / 2);
      double along = re * Math.cos(phaseMean) + im * Math.sin(phaseMean);
      return new RealGaussianPosterior(power, shrink * along, shrink * noiseVariance / 2);
    };
  }

  @Override
  public double logDensity(double re, double im) {
    return -((re - mean) * (re - mean) / variance + Math.log(2 * Math.PI * variance)) / 2;
  }

  @Override
  public Posterior tempered(double exponent) {
    double precision = exponent / variance + (1 - exponent) / power;
    return new RealGaussianPosterior(power, exponent * mean / variance / precision, 1 / precision);
  }
}
