package org.fibair.detector.estimator.symbolwise;

import java.util.List;
import org.fibair.api.Scenario;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;

/** The rate h(X) + log₂ q(x|y) / n of a detector that scores all n symbols at once. */
record JointEstimator(Scenario scenario) implements RateEstimator {
  @Override
  public Rate estimate(Trial trial) {
    int streams = scenario.link().streams();
    double bits = trial.logPosterior() / Math.log(2) / trial.sent().length();
    for (int stream = 0; stream < streams; stream++) {
      bits += scenario.constellation().entropy(scenario.link().power(stream));
    }
    return new Rate(bits / streams, List.of());
  }
}
