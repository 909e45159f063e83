package org.fibair.numerics;

/**
 * Modified Bessel functions of the first kind, for x ≥ 0, in forms that never overflow.
 *
 * <pre>
 * I_ν(x) = (x/2)^ν Σ_k (x²/4)^k / (k! (k + ν)!)
 * I_ν(x) ~ e^x / √(2πx) Σ_k Π_{m ≤ k} ((2m − 1)² − 4ν²) / (8mx)
 * </pre>
 *
 * <p>The power series serves below 18 and the asymptotic one above. The relative error is under
 * 1e-12.
 */
public final class Bessel {
  private static final double LARGE = 18;
  private static final double[] SERIES_0 = new double[36];
  private static final double[] SERIES_1 = new double[36];
  private static final double[] TAIL_0 = new double[24];

  /** The asymptotic series of I₀ − I₁, kept apart because the two nearly cancel. */
  private static final double[] TAIL_GAP = new double[24];

  static {
    SERIES_0[0] = 1;
    SERIES_1[0] = 1;
    for (int k = 1; k < SERIES_0.length; k++) {
      SERIES_0[k] = SERIES_0[k - 1] / k / k;
      SERIES_1[k] = SERIES_1[k - 1] / k / (k + 1);
    }
    TAIL_0[0] = 1;
    double tail1 = 1;
    for (int k = 1; k < TAIL_0.length; k++) {
      double odd = 2.0 * k - 1;
      TAIL_0[k] = TAIL_0[k - 1] * odd * odd / (8.0 * k);
      tail1 *= (odd * odd - 4) / (8.0 * k);
      TAIL_GAP[k] = TAIL_0[k] - tail1;
    }
  }

  private Bessel() {}

  /** Returns ln I₀(x). */
  public static double logI0(double x) {
    return x < LARGE ? Math.log(series(SERIES_0, x)) : x + Math.log(scaledI0(x));
  }

  /** Returns ln I₀(x) − x, without the cancellation of that difference. */
  public static double logScaledI0(double x) {
    return x < LARGE ? Math.log(series(SERIES_0, x)) - x : Math.log(scaledI0(x));
  }

  /** Returns I₀(x) exp(−x). */
  public static double scaledI0(double x) {
    return x < LARGE
        ? series(SERIES_0, x) * Math.exp(-x)
        : tail(TAIL_0, x) / Math.sqrt(2 * Math.PI * x);
  }

  /** Returns 1 − I₁(x)/I₀(x), which is E[1 − cos] under a von Mises law of concentration x. */
  public static double circularVariance(double x) {
    return x < LARGE
        ? 1 - x / 2 * series(SERIES_1, x) / series(SERIES_0, x)
        : tail(TAIL_GAP, x) / tail(TAIL_0, x);
  }

  private static double series(double[] coefficients, double x) {
    return polynomial(coefficients, x < 2 ? 12 : x < 7 ? 20 : coefficients.length, x * x / 4);
  }

  private static double tail(double[] coefficients, double x) {
    return polynomial(coefficients, x > 200 ? 7 : x > 50 ? 11 : coefficients.length, 1 / x);
  }

  private static double polynomial(double[] coefficients, int terms, double t) {
    double sum = 0;
    for (int k = terms - 1; k >= 0; k--) {
      sum = sum * t + coefficients[k];
    }
    return sum;
  }
}
