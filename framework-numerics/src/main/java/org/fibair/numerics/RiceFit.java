package org.fibair.numerics;

import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The additive noise variance from amplitudes alone, which phase noise does not touch (the paper's
 * "Estimating Parameters"). The Rice likelihood of |y| given |x| is greatest where
 *
 * <pre>
 * σ² = mean[ (|y| − |x|)² + 2|x||y| (1 − I₁(κ)/I₀(κ)) ],   κ = 2|x||y| / σ².
 * </pre>
 */
public final class RiceFit {
  private RiceFit() {}

  /** Returns the maximum likelihood σ_n² in W, which is 0 if all amplitudes arrive unchanged. */
  public static double noiseVariance(PolarPairs pairs) {
    double sum = 0;
    for (int k = 0; k < pairs.sent.length; k++) {
      for (int i = 0; i < pairs.sent[k].length; i++) {
        double error = pairs.received[k][i] - pairs.sent[k][i];
        sum += error * error;
      }
    }
    double radial = sum / pairs.count();
    if (radial == 0) {
      return 0;
    }
    // κ (1 − I₁/I₀) lies within [0, 0.61], so σ² lies between 1 and 2.6 times the radial error.
    return radial
        * new BrentSolver(1e-9)
            .solve(200, ratio -> 1 + ratio * (tangentialShare(pairs, ratio * radial) - 1), 1, 2.6);
  }

  private static double tangentialShare(PolarPairs pairs, double variance) {
    double scale = 2 / variance;
    double sum = 0;
    for (int k = 0; k < pairs.sent.length; k++) {
      for (int i = 0; i < pairs.sent[k].length; i++) {
        double concentration = scale * pairs.sent[k][i] * pairs.received[k][i];
        sum += concentration * Bessel.circularVariance(concentration);
      }
    }
    return sum / pairs.count();
  }
}
