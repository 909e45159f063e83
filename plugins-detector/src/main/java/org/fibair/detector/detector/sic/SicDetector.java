package org.fibair.detector.detector.sic;

import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.Pilots;
import org.fibair.api.detector.Decoded;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.phase.PhaseSmoother;
import org.fibair.detector.inference.posterior.PosteriorCost;
import org.fibair.detector.inference.posterior.PosteriorRule;
import org.fibair.detector.inference.posterior.StreamRules;
import org.fibair.detector.inference.wild.WildSamples;

/**
 * The paper's SIC receiver, on each stream alone. Symbol i belongs to stage i mod S. The pilots and
 * the decoded symbols of earlier stages give a Gaussian belief about its phase, and that belief its
 * posterior. Undecoded symbols send no message, which loses nothing for circularly symmetric
 * inputs.
 */
record SicDetector(int stages, StreamRules rules) implements StagedDetector {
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
    return new Stages(observation.received(), observation.model(PhaseNoiseModel.class));
  }

  private final class Stages implements Pass {
    private final Symbols received;
    private final PhaseNoiseModel model;
    private final PhaseSmoother[] smoothers;
    private final Link link = rules.scenario().link();

    Stages(Symbols received, PhaseNoiseModel model) {
      this.received = received;
      this.model = model;
      smoothers = new PhaseSmoother[received.streams()];
      for (int stream = 0; stream < smoothers.length; stream++) {
        smoothers[stream] = new PhaseSmoother(model.phase(stream), received.length());
      }
    }

    @Override
    public Posteriors detect(int stage, Decoded decoded) {
      Decoded trusted = WildSamples.trusted(decoded, link, received, model::noiseVariance);
      Pilots pilots = link.pilots();
      PosteriorRule[] stageRules = new PosteriorRule[smoothers.length];
      for (int stream = 0; stream < smoothers.length; stream++) {
        if (stage > 0) {
          learn(stream, stage - 1, stages, trusted);
        } else if (pilots.exist()) {
          learn(stream, pilots.first(), pilots.period(), trusted);
        }
        if (pilots.exist()) {
          smoothers[stream].smooth();
        } else {
          smoothers[stream].smoothStage(stage, stages);
        }
        stageRules[stream] = rules.rule(stream, model.phase(stream), stage > 0 || pilots.exist());
      }
      return (stream, index) ->
          stageRules[stream].posterior(
              received.re(stream, index),
              received.im(stream, index),
              model.rotation(stream) + smoothers[stream].mean(index),
              smoothers[stream].variance(index),
              model.noiseVariance(stream));
    }

    private void learn(int stream, int first, int period, Decoded decoded) {
      double rotation = model.rotation(stream);
      double noiseVariance = model.noiseVariance(stream);
      for (int i = first; i < received.length(); i += period) {
        if (!decoded.isKnown(stream, i)) {
          continue;
        }
        smoothers[stream].setKnown(
            i,
            decoded.re(stream, i),
            decoded.im(stream, i),
            received.re(stream, i),
            received.im(stream, i),
            rotation,
            noiseVariance);
      }
    }
  }
}
