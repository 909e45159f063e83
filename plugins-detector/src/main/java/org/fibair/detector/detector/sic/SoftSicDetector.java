package org.fibair.detector.detector.sic;

import java.util.Arrays;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Decoded;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.points.GridSmoother;
import org.fibair.detector.inference.points.MixturePosterior;
import org.fibair.detector.inference.points.PointRule;
import org.fibair.detector.inference.points.SoftSmoother;
import org.fibair.detector.inference.points.SoftSmoother.Belief;
import org.fibair.detector.inference.wild.WildSamples;
import org.jspecify.annotations.Nullable;

/**
 * Successive interference cancellation that also learns the phase from undecoded symbols. Points
 * are not circularly symmetric, so Σ p(x) q(y|x, θ) depends on θ; the paper's detector leaves that
 * factor out. Each stream is tracked on its own.
 */
final class SoftSicDetector implements StagedDetector {
  private final Points points;
  private final Link link;
  private final int stages;
  private final double estimatedSeconds;
  private final PointRule[] rules;

  /** Prepares a detector for any {@link PhaseNoiseModel}. */
  SoftSicDetector(Points points, Link link, int stages, double estimatedSeconds) {
    this.points = points;
    this.link = link;
    this.estimatedSeconds = estimatedSeconds;
    this.stages = stages;
    rules = PointRule.forEachStream(points, link);
  }

  @Override
  public int stages() {
    return stages;
  }

  @Override
  public double estimatedSeconds() {
    return estimatedSeconds;
  }

  @Override
  public Pass start(Observation observation) {
    PhaseNoiseModel model = observation.model(PhaseNoiseModel.class);
    return new Stages(
        WildSamples.withinReach(observation.received(), points, link, model::noiseVariance), model);
  }

  /**
   * Soft messages cost two searches per symbol and change less with every stage, so they are
   * renewed only when the number of decoded stages is 0, 1, 4, 16 and so on.
   */
  private static boolean renews(int stage) {
    return stage == 0
        || (Integer.bitCount(stage) == 1 && Integer.numberOfTrailingZeros(stage) % 2 == 0);
  }

  private final class Stages implements Pass {
    private final Symbols received;
    private final PhaseNoiseModel model;
    private final SoftSmoother[] smoothers = new SoftSmoother[rules.length];

    /** Of the stream last asked about. Its tables are large, so there is only one. */
    private @Nullable GridSmoother blind;

    Stages(Symbols received, PhaseNoiseModel model) {
      this.received = received;
      this.model = model;
      Arrays.setAll(smoothers, s -> new SoftSmoother(rules[s], model, received, s));
    }

    @Override
    public Posteriors detect(int stage, Decoded decoded) {
      blind = null;
      Decoded trusted = WildSamples.trusted(decoded, link, received, model::noiseVariance);
      // A stage beyond the last symbol is empty.
      for (int stream = 0; stream < smoothers.length && stage < received.length(); stream++) {
        if (!isBlind(stage, stream)) {
          smoothers[stream].smooth(trusted, renews(stage));
        }
      }
      return (stream, index) ->
          isBlind(stage, stream) ? fromModes(stream, index, trusted) : fromGaussian(stream, index);
    }

    private boolean isBlind(int stage, int stream) {
      return stage == 0
          && GridSmoother.suits(model.phase(stream), rules[stream].index().point.length);
    }

    private Posterior fromGaussian(int stream, int index) {
      Belief belief = smoothers[stream].belief(index);
      return rules[stream].posterior(
          received.re(stream, index),
          received.im(stream, index),
          belief.mean() + model.rotation(stream),
          belief.variance(),
          model.noiseVariance(stream));
    }

    private Posterior fromModes(int stream, int index, Decoded pilots) {
      if (blind == null || blind.stream() != stream) {
        blind = new GridSmoother(rules[stream], model, received, stream, pilots);
      }
      return MixturePosterior.of(
          rules[stream],
          blind.belief(index),
          received.re(stream, index),
          received.im(stream, index),
          model.rotation(stream),
          model.noiseVariance(stream));
    }
  }
}
