package org.fibair.channel.generator;

import java.util.Arrays;

/**
 * Polynomials in x² for sin(x) / x, whose first order is 1, and for (cos(x) − 1) / x², whose first
 * order is 2. Coefficients are given from the constant up.
 */
final class Series {
  /** Enough of Taylor's terms for double precision up to x = π. */
  private static final int EXACT = 16;

  private Series() {}

  static double[] taylor(int firstOrder, int terms) {
    double[] coefficients = new double[terms];
    double factorial = firstOrder;
    for (int i = 0, order = firstOrder; i < terms; i++, order += 2) {
      coefficients[i] = (order / 2 % 2 == 0 ? 1 : -1) / factorial;
      factorial *= (order + 1) * (order + 2);
    }
    return coefficients;
  }

  /**
   * The same in turns t = x / 2π, both in the argument and in the divisor, for |t| ≤ 1/2. Each term
   * beyond the last is replaced by lower ones through a Chebyshev polynomial, which errs far less
   * than leaving it out.
   */
  static double[] overHalfTurn(int firstOrder, int terms) {
    double[] coefficients = taylor(firstOrder, EXACT);
    for (int i = 0; i < EXACT; i++) {
      coefficients[i] *= StrictMath.pow(2 * Math.PI, firstOrder + 2 * i);
    }
    // Tₙ(8t² − 1), by its recurrence.
    double[][] chebyshev = new double[EXACT][EXACT];
    chebyshev[0][0] = 1;
    chebyshev[1][0] = -1;
    chebyshev[1][1] = 8;
    for (int n = 2; n < EXACT; n++) {
      for (int i = 0; i <= n; i++) {
        double raised = i == 0 ? 0 : chebyshev[n - 1][i - 1];
        chebyshev[n][i] = 16 * raised - 2 * chebyshev[n - 1][i] - chebyshev[n - 2][i];
      }
    }
    for (int n = EXACT - 1; n >= terms; n--) {
      double share = coefficients[n] / chebyshev[n][n];
      for (int i = 0; i <= n; i++) {
        coefficients[i] -= share * chebyshev[n][i];
      }
    }
    return Arrays.copyOf(coefficients, terms);
  }
}
