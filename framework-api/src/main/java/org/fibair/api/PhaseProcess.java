package org.fibair.api;

/**
 * The phase noise process Θ_i = μ_δ Θ_{i-1} + σ_δ Δ_i, with independent standard Gaussian Δ_i.
 *
 * @param variance σ_θ² of each Θ_i in rad²; infinite for a Wiener process
 * @param correlation μ_δ, between neighbouring symbols
 * @param incrementVariance σ_δ² in rad², added per symbol
 */
public record PhaseProcess(double variance, double correlation, double incrementVariance) {
  /** No phase noise. */
  public static final PhaseProcess NONE = stationary(0, 0);

  /** Checks the ranges. */
  public PhaseProcess {
    if (!(variance >= 0 && Math.abs(correlation) <= 1 && incrementVariance >= 0)) {
      throw new IllegalArgumentException(
          "no phase process has σ_θ² = %s, μ_δ = %s, σ_δ² = %s"
              .formatted(variance, correlation, incrementVariance));
    }
  }

  /** Returns the stationary process, for which σ_δ² = σ_θ² (1 − μ_δ²). */
  public static PhaseProcess stationary(double variance, double correlation) {
    return new PhaseProcess(variance, correlation, variance * (1 - correlation * correlation));
  }

  /** Returns the random walk of a laser, whose starting phase is unknown. */
  public static PhaseProcess wiener(double incrementVariance) {
    return new PhaseProcess(Double.POSITIVE_INFINITY, 1, incrementVariance);
  }
}
