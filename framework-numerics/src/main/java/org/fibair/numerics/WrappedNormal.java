package org.fibair.numerics;

/**
 * The law of a zero-mean Gaussian angle taken modulo 2π.
 *
 * <pre>
 * p(e) = Σ_k N(e + 2πk; 0, v) = (1 + 2 Σ_{k ≥ 1} exp(−k²v/2) cos ke) / 2π
 * </pre>
 */
public final class WrappedNormal {
  private static final double TURN = 2 * Math.PI;

  /** In rad²: where the second sum takes over from the first. */
  private static final double WIDE = 3;

  private WrappedNormal() {}

  /** Returns ln p of any angle in rad. The variance, in rad², is above 0 and may be infinite. */
  public static double logDensity(double angle, double variance) {
    double e = Math.abs(Angles.wrap(angle));
    if (variance > WIDE) {
      double sum = 1;
      for (int k = 1; variance * k * k < 60; k++) {
        sum += 2 * Math.exp(-variance * k * k / 2) * Math.cos(k * e);
      }
      return Math.log(sum / TURN);
    }
    double log = -(e * e / variance + Math.log(TURN * variance)) / 2;
    double nearest = TURN * (Math.PI - e) / variance;
    if (nearest > 36) {
      return log;
    }
    return log
        + Math.log1p(
            Math.exp(-nearest)
                + Math.exp(-TURN * (Math.PI + e) / variance)
                + Math.exp(-2 * TURN * (TURN - e) / variance));
  }
}
