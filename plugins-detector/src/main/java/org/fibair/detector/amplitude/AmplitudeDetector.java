package org.fibair.detector.amplitude;

import java.util.Arrays;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.detector.posterior.RingSet;

/** Memoryless detection of rings or of a density under an {@link AmplitudeModel}. */
public final class AmplitudeDetector implements StagedDetector {
  private final Scenario scenario;

  /** Takes a scenario whose constellation is continuous. Any density is treated as Gaussian. */
  public AmplitudeDetector(Scenario scenario) {
    this.scenario = scenario;
  }

  @Override
  public Pass start(Observation observation) {
    Symbols y = observation.received();
    AmplitudeModel model = observation.model(AmplitudeModel.class);
    Link link = scenario.link();
    if (scenario.constellation() instanceof Rings rings) {
      RingSet[] sets = new RingSet[link.streams()];
      Arrays.setAll(sets, stream -> new RingSet(rings, link.power(stream)));
      return (stage, decoded) ->
          (stream, i) ->
              new RingsPosterior(
                  model.law(stream), sets[stream], y.re(stream, i), y.im(stream, i), 1);
    }
    GaussianEvidence[] evidence = new GaussianEvidence[link.streams()];
    Arrays.setAll(evidence, s -> new GaussianEvidence(model.law(s), link.power(s), 1));
    return (stage, decoded) ->
        (stream, i) -> new DensityPosterior(evidence[stream], y.re(stream, i), y.im(stream, i));
  }
}
