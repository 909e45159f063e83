package org.fibair.api.estimator;

import org.fibair.api.Plugin;
import org.fibair.api.Scenario;
import org.fibair.api.detector.Detector;
import org.fibair.api.settings.Settings;

/** Provides a receiver's {@code estimator}. */
public interface EstimatorPlugin extends Plugin {
  /** Returns an estimator for trials of this detector, or refuses the pairing with the reason. */
  RateEstimator create(Settings settings, Scenario scenario, Detector detector);
}
