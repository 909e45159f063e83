package org.fibair.python;

import java.util.OptionalDouble;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;

/**
 * A complex Gaussian density, in the coordinates of its principal axes.
 *
 * @param power P of the stream in W
 * @param cos the real part of the unit vector along the major axis
 * @param sin its imaginary part
 * @param major the law along it
 * @param minor the law across it
 * @param carrier the phase believed in, in rad; NaN for none
 */
record EllipticalGaussian(
    double power, double cos, double sin, Axis major, Axis minor, double carrier)
    implements TemperablePosterior {

  /** Takes the mean m, the variance E|X − m|² and the pseudo-variance E(X − m)². */
  static EllipticalGaussian of(
      double power,
      double meanRe,
      double meanIm,
      double variance,
      double pseudoRe,
      double pseudoIm,
      double carrier) {
    boolean circular = pseudoRe == 0 && pseudoIm == 0;
    double excess = circular ? 0 : Math.hypot(pseudoRe, pseudoIm);
    if (!((variance - excess) / 2 >= Double.MIN_NORMAL)) {
      throw new PythonFailure(
          circular
              ? "returned the variance " + variance + ". It must be above 0."
              : "returned the variance %s with a pseudo-variance of magnitude %s. The variance must be the larger."
                  .formatted(variance, excess));
    }
    double angle = circular ? 0 : Math.atan2(pseudoIm, pseudoRe) / 2;
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return new EllipticalGaussian(
        power,
        cos,
        sin,
        new Axis(meanRe * cos + meanIm * sin, (variance + excess) / 2),
        new Axis(meanIm * cos - meanRe * sin, (variance - excess) / 2),
        carrier);
  }

  @Override
  public double logDensity(double re, double im) {
    return major.logDensity(re * cos + im * sin) + minor.logDensity(im * cos - re * sin);
  }

  /** Takes the input for Gaussian, which keeps the result normalised whatever the input is. */
  @Override
  public Posterior tempered(double exponent) {
    double fromPrior = (1 - exponent) * 2 / power;
    if (exponent / major.variance + fromPrior <= 0) {
      // Wider than the prior and raised to a high power, the metric has no integral.
      return this;
    }
    return new EllipticalGaussian(
        power,
        cos,
        sin,
        major.tempered(exponent, fromPrior),
        minor.tempered(exponent, fromPrior),
        carrier);
  }

  @Override
  public OptionalDouble phase() {
    return Double.isNaN(carrier) ? OptionalDouble.empty() : OptionalDouble.of(carrier);
  }

  /** A real Gaussian. */
  record Axis(double mean, double variance) {

    double logDensity(double at) {
      return -((at - mean) * (at - mean) / variance + Math.log(2 * Math.PI * variance)) / 2;
    }

    Axis tempered(double exponent, double priorPrecision) {
      double precision = exponent / variance + priorPrecision;
      return new Axis(exponent * mean / variance / precision, 1 / precision);
    }
  }
}
