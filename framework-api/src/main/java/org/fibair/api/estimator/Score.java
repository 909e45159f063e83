package org.fibair.api.estimator;

import java.io.Serializable;
import java.util.List;

/**
 * What an estimator measured on a test sequence, or on a group of them.
 *
 * @param rate per symbol
 * @param metrics the same names, in the same order, in every score
 */
public record Score(Rate rate, List<Metric> metrics) implements Serializable {
  /** Copies the metrics. */
  public Score {
    metrics = List.copyOf(metrics);
  }
}
