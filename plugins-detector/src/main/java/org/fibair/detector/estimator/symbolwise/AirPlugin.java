package org.fibair.detector.estimator.symbolwise;

import org.fibair.api.Scenario;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.settings.Settings;

/** Provides the estimator {@code air}. */
public final class AirPlugin implements EstimatorPlugin {
  @Override
  public String name() {
    return "air";
  }

  @Override
  public String description() {
    return "The achievable rate of symbol-wise decoding: the input's entropy plus the mean"
        + " log-posterior of the sent symbols.";
  }

  @Override
  public RateEstimator create(Settings settings, Scenario scenario, Detector detector) {
    return detector instanceof StagedDetector staged
        ? new StagedEstimator(scenario, staged.stages(), (posterior, stream) -> posterior)
        : new JointEstimator(scenario);
  }
}
