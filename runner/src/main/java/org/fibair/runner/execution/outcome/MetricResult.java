package org.fibair.runner.execution.outcome;

import java.util.Optional;
import org.apache.commons.math3.special.Erf;

/**
 * A row of {@code metrics.csv}. NaN stands for an empty cell.
 *
 * @param name as in {@link Metric#name}
 * @param value in {@code unit}
 * @param halfWidth of the 95% interval; its wider side, if it has limits
 * @param unit empty for a plain number
 * @param lower the interval's lower limit, where it is not symmetric
 * @param upper its upper limit
 * @param errors counted, for a rate of errors
 * @param total looked at, for a rate of errors
 * @param idealFeedback as in {@link Metric#idealFeedback}
 */
public record MetricResult(
    String name,
    double value,
    double halfWidth,
    String unit,
    double lower,
    double upper,
    double errors,
    double total,
    boolean idealFeedback) {
  private static final double NONE = Double.NaN;

  /** Returns a value with a symmetric interval. */
  static MetricResult of(
      String name, double value, double halfWidth, String unit, boolean idealFeedback) {
    return new MetricResult(name, value, halfWidth, unit, NONE, NONE, NONE, NONE, idealFeedback);
  }

  /** Returns a multiple of a mean. */
  static MetricResult of(
      String name, Mean mean, double factor, String unit, boolean idealFeedback) {
    return of(
        name, factor * mean.value(), factor * mean.halfWidth().orElse(NONE), unit, idealFeedback);
  }

  /**
   * Returns the Q-factor 20 log₁₀(√2 erfc⁻¹(2 BER)) of this bit error rate, unless it is a half.
   */
  Optional<MetricResult> qFactor() {
    double q = decibels(value);
    double low = decibels(upper);
    double high = decibels(lower);
    return value >= 0.5 || (Double.isNaN(q) && Double.isNaN(low))
        ? Optional.empty()
        : Optional.of(
            new MetricResult(
                "q-factor",
                q,
                Math.max(q - low, high - q),
                "dB",
                low,
                high,
                NONE,
                NONE,
                idealFeedback));
  }

  private static double decibels(double ber) {
    return ber > 0 && ber < 0.5 ? 20 * StrictMath.log10(Math.sqrt(2) * Erf.erfcInv(2 * ber)) : NONE;
  }
}
