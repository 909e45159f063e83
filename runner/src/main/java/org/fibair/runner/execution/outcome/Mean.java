package org.fibair.runner.execution.outcome;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A running mean of independent values, with the Student-t interval t(0.975, n − 1) s/√n. Values
 * must come in a fixed order for the last digit to be reproducible.
 */
public final class Mean {
  private static final Map<Integer, Double> QUANTILES = new ConcurrentHashMap<>();

  private int count;
  private double mean;
  private double squares;
  private double sharedHalfWidth;

  /** Returns the mean of these values. */
  public static Mean of(double... values) {
    Mean result = new Mean();
    for (double value : values) {
      result.add(value);
    }
    return result;
  }

  void add(double value) {
    double step = value - mean;
    mean += step / ++count;
    squares += step * (value - mean);
  }

  /** Returns this mean with a further, independent error that all its values share. */
  Mean widenedBy(double halfWidth) {
    Mean wider = new Mean();
    wider.count = count;
    wider.mean = mean;
    wider.squares = squares;
    wider.sharedHalfWidth = halfWidth;
    return wider;
  }

  /** Returns the number of values. */
  public int count() {
    return count;
  }

  /** Returns the mean. */
  public double value() {
    return mean;
  }

  /** Returns the half width of the 95% interval, which one value cannot give. */
  public OptionalDouble halfWidth() {
    if (count < 2) {
      return OptionalDouble.empty();
    }
    double quantile =
        QUANTILES.computeIfAbsent(
            count - 1,
            degrees -> new TDistribution(degrees, 1e-12).inverseCumulativeProbability(0.975));
    return OptionalDouble.of(
        StrictMath.hypot(quantile * Math.sqrt(squares / (count - 1) / count), sharedHalfWidth));
  }

  /** Returns the standard deviation of one value, or NaN. */
  double deviation() {
    return Math.sqrt(squares / (count - 1));
  }
}
