package org.fibair.detector.detector.memoryless;

import java.util.Arrays;
import org.fibair.api.Symbols;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.posterior.PosteriorCost;
import org.fibair.detector.inference.posterior.PosteriorRule;
import org.fibair.detector.inference.posterior.StreamRules;

/** Gives q(x_i|y_i), with the phase believed to be N(θ̂, σ_θ²) at every symbol. */
record MemorylessDetector(StreamRules rules) implements StagedDetector {
  @Override
  public boolean handlesReal() {
    return true;
  }

  @Override
  public double estimatedSeconds() {
    return PosteriorCost.seconds(rules.scenario());
  }

  @Override
  public Pass start(Observation observation) {
    Symbols received = observation.received();
    PhaseNoiseModel model = observation.model(PhaseNoiseModel.class);
    PosteriorRule[] streamRules = new PosteriorRule[received.streams()];
    Arrays.setAll(streamRules, stream -> rules.rule(stream, model.phase(stream), false));
    return (stage, decoded) ->
        (stream, index) ->
            streamRules[stream].posterior(
                received.re(stream, index),
                received.im(stream, index),
                model.rotation(stream),
                model.phase(stream).variance(),
                model.noiseVariance(stream));
  }
}
