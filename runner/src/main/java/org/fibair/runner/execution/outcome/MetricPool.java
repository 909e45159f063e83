package org.fibair.runner.execution.outcome;

import java.util.Optional;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.fibair.api.estimator.Metric;

/** Pools one metric over the scores of a row. */
final class MetricPool {
  private static final double MISS = 0.05;
  private static final double NORMAL_QUANTILE = 1.959963984540054;

  private final Metric first;
  private final Mean values = new Mean();
  private long errors;
  private long total;
  private long independent;

  MetricPool(Metric first) {
    this.first = first;
  }

  /** Returns whether a score's metric is another share of this one. */
  boolean takes(Metric metric) {
    return metric.name().equals(first.name()) && metric.getClass() == first.getClass();
  }

  boolean idealFeedback() {
    return first.idealFeedback();
  }

  void add(Metric metric) {
    if (metric instanceof Metric.Mean mean) {
      values.add(mean.value());
    } else if (metric instanceof Metric.ErrorRate rate && rate.total() > 0) {
      values.add((double) rate.errors() / rate.total());
      errors += rate.errors();
      total += rate.total();
      independent += rate.independent();
    }
  }

  /** Returns nothing for a rate of errors that looked at nothing. */
  Optional<MetricResult> result() {
    if (first instanceof Metric.Mean mean) {
      return Optional.of(
          MetricResult.of(mean.name(), values, 1, mean.unit(), mean.idealFeedback()));
    }
    if (total == 0) {
      return Optional.empty();
    }
    double rate = (double) errors / total;
    double trials = effectiveTrials(rate);
    double lower = errors == 0 ? 0 : quantile(MISS / 2, rate * trials, (1 - rate) * trials + 1);
    double upper;
    if (errors == 0) {
      upper = -StrictMath.expm1(StrictMath.log(MISS) / trials);
    } else {
      upper = errors == total ? 1 : quantile(1 - MISS / 2, rate * trials + 1, (1 - rate) * trials);
    }
    return Optional.of(
        new MetricResult(
            first.name(),
            rate,
            Math.max(upper - rate, rate - lower),
            "",
            lower,
            upper,
            (double) errors,
            (double) total,
            first.idealFeedback()));
  }

  /**
   * Returns how many independent trials would spread as the scores do. Clopper and Pearson's
   * interval at that number holds for errors that come in bursts too.
   */
  private double effectiveTrials(double rate) {
    double error = values.halfWidth().orElse(0) / NORMAL_QUANTILE;
    return Math.max(
        1,
        error > 0
            ? Math.min((double) total, rate * (1 - rate) / (error * error))
            : (double) independent);
  }

  private static double quantile(double level, double alpha, double beta) {
    return new BetaDistribution(null, alpha, beta, 1e-9 * alpha / (alpha + beta))
        .inverseCumulativeProbability(level);
  }
}
