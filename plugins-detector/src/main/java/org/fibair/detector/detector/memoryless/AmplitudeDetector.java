package org.fibair.detector.detector.memoryless;

import org.fibair.api.Scenario;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.detector.inference.posterior.PosteriorCost;
import org.fibair.detector.surrogate.amplitude.AmplitudeModel;

/** Memoryless detection of rings or of a density under an {@link AmplitudeModel}. */
record AmplitudeDetector(Scenario scenario) implements StagedDetector {
  @Override
  public double estimatedSeconds() {
    return 3e-6 * PosteriorCost.symbols(scenario.link());
  }

  @Override
  public Pass start(Observation observation) {
    AmplitudeModel model = observation.model(AmplitudeModel.class);
    return (stage, decoded) -> model.posteriors(scenario, observation.received());
  }
}
