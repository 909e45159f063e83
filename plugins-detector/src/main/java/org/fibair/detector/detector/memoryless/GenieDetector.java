package org.fibair.detector.detector.memoryless;

import java.util.Arrays;
import org.fibair.api.HiddenState;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.posterior.PosteriorCost;
import org.fibair.detector.inference.posterior.PosteriorRule;
import org.fibair.detector.inference.posterior.PosteriorRules;
import org.fibair.detector.inference.posterior.PosteriorShape;

/** Gives q(x_i | y_i, θ_i) with the channel's true phase, so that only additive noise is left. */
final class GenieDetector implements StagedDetector {
  private final Scenario scenario;
  private final PosteriorRule[] rules;

  GenieDetector(Scenario scenario) {
    this.scenario = scenario;
    rules = new PosteriorRule[scenario.link().streams()];
    Arrays.setAll(rules, stream -> PosteriorRules.of(scenario, stream, PosteriorShape.CIRCULAR));
  }

  @Override
  public boolean readsHiddenState() {
    return true;
  }

  @Override
  public boolean handlesReal() {
    return true;
  }

  @Override
  public double estimatedSeconds() {
    return PosteriorCost.seconds(scenario);
  }

  @Override
  public Pass start(Observation observation) {
    Symbols received = observation.received();
    PhaseNoiseModel model = observation.model(PhaseNoiseModel.class);
    double[][] phases = new double[received.streams()][];
    Arrays.setAll(phases, stream -> observation.hidden().track(HiddenState.PHASE, stream));
    return (stage, decoded) ->
        (stream, index) ->
            rules[stream].posterior(
                received.re(stream, index),
                received.im(stream, index),
                phases[stream][index],
                0,
                model.noiseVariance(stream));
  }
}
