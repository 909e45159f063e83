package org.fibair.api.estimator;

import java.util.List;
import org.fibair.api.Parameter;

/** Scores a detector on one sequence. Fibair averages the scores and takes their spread. */
public interface RateEstimator {
  /** Returns the rate on one test sequence. */
  Rate estimate(Trial trial);

  /** Returns the estimator to use on test data, with any free parameter chosen on these trials. */
  default RateEstimator trained(List<Trial> training) {
    return this;
  }

  /** Returns what {@link #trained} chose, for {@code parameters.csv}. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
