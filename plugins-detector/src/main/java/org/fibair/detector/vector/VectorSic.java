package org.fibair.detector.vector;

import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.Scenario;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.StagedDetector;
import org.fibair.detector.posterior.PosteriorRule;
import org.fibair.detector.posterior.PosteriorRules;
import org.fibair.detector.posterior.Shape;

/**
 * Successive interference cancellation over all streams. In each stage the model's tracker follows
 * the phases from the symbols of earlier stages, and their residuals predict the coloured part of a
 * symbol's noise. Whatever they get wrong costs rate and nothing else, since each posterior is
 * normalised over x for the numbers that it is given.
 */
final class VectorSic implements StagedDetector {
  private final Interleaving interleaving;
  private final List<PosteriorRule> rules;

  VectorSic(Scenario scenario, Interleaving interleaving) {
    this.interleaving = interleaving;
    rules =
        IntStream.range(0, scenario.link().streams())
            .mapToObj(
                k ->
                    PosteriorRules.of(
                        scenario.constellation(), scenario.link().power(k), Shape.POLAR))
            .toList();
  }

  @Override
  public int stages() {
    return interleaving.stages();
  }

  @Override
  public int stageOf(int stream, int index) {
    return interleaving.stageOf(stream, index);
  }

  @Override
  public Pass start(Observation observation) {
    TrackingModel model = observation.model(TrackingModel.class);
    Tracker tracker = model.tracker(observation.received());
    KnownSymbols known = new KnownSymbols(rules.size(), observation.received().length());
    return (stage, decoded) -> {
      known.learn(decoded);
      boolean[] wanted = new boolean[stages()];
      for (int t = 0; t < Math.min(wanted.length, known.x.length()); t++) {
        for (int k = 0; k < rules.size(); k++) {
          wanted[t] |= stageOf(k, t) == stage;
        }
      }
      Belief belief = tracker.track(known, t -> wanted[t % wanted.length]);
      return (k, t) -> posterior(model.noise, belief, known, k, t);
    };
  }

  private Posterior posterior(Noise noise, Belief belief, KnownSymbols known, int k, int t) {
    NoiseColour.Predictor predictor = noise.colour.get(k).around(known.known[k], t);
    double[] w = predictor.weights();
    double[] residual = new double[2];
    double re = 0;
    double im = 0;
    for (int a = 0; a < predictor.offsets().length; a++) {
      belief.residual(known, k, t + predictor.offsets()[a], residual, 0);
      re += w[2 * a] * residual[0] - w[2 * a + 1] * residual[1];
      im += w[2 * a] * residual[1] + w[2 * a + 1] * residual[0];
    }
    double rotation = noise.rotation[k];
    double phase = rotation + belief.phase[k][t];
    double yRe = belief.y.re[k][t];
    double yIm = belief.y.im[k][t];
    return rules
        .get(k)
        .posterior(
            yRe * Math.cos(rotation)
                - yIm * Math.sin(rotation)
                - re * Math.cos(phase)
                + im * Math.sin(phase),
            yRe * Math.sin(rotation)
                + yIm * Math.cos(rotation)
                - re * Math.sin(phase)
                - im * Math.cos(phase),
            phase,
            belief.variance[k][t],
            belief.noise[k] + belief.leak(k, t) - noise.variance[k] * (1 - predictor.share()));
  }
}
