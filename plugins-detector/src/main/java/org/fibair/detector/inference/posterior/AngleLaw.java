package org.fibair.detector.inference.posterior;

import org.fibair.numerics.Bessel;
import org.fibair.numerics.WrappedNormal;

/**
 * The law of e = ∠y − ∠x − m given both amplitudes: von Mises noise of concentration κ =
 * 2|x||y|/σ_n², plus the phase's own error of variance v.
 *
 * <p>The paper takes N(e; 0, v + 1/κ). Here that is wrapped, so that it integrates to one for any
 * v. A von Mises law of concentration 1/(v + 1/κ) stands in where it is exact (v = 0) and where the
 * paper's cos e ≈ 1 − e²/2 fails (small κ).
 */
final class AngleLaw {
  private static final double WEAK = 4;
  private static final double LOG_TURN = Math.log(2 * Math.PI);

  private AngleLaw() {}

  /** Returns ln of the density of e, raised to an exponent and normalised again. */
  static double logDensity(double error, double concentration, double variance, double exponent) {
    double precision = exponent * precision(concentration, variance);
    if (isVonMises(concentration, variance)) {
      double half = Math.sin(error / 2);
      return -2 * precision * half * half - Bessel.logScaledI0(precision) - LOG_TURN;
    }
    return WrappedNormal.logDensity(error, 1 / precision);
  }

  /** Returns ln of the mean of (2π p(e))^exponent over the circle. */
  static double logTemperedMass(double concentration, double variance, double exponent) {
    return exponent * logDensity(0, concentration, variance, 1)
        - logDensity(0, concentration, variance, exponent)
        + (exponent - 1) * LOG_TURN;
  }

  private static boolean isVonMises(double concentration, double variance) {
    return variance == 0 || concentration < WEAK;
  }

  private static double precision(double concentration, double variance) {
    return 1 / (variance + 1 / concentration);
  }
}
