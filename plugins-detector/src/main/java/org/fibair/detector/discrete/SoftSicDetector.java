package org.fibair.detector.discrete;

import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.discrete.SoftSmoother.Belief;

/**
 * Successive interference cancellation that also learns the phase from undecoded symbols. Points
 * are not circularly symmetric, so Σ p(x) q(y|x, θ) depends on θ; the paper's detector leaves that
 * factor out. Each stream is tracked on its own.
 */
public final class SoftSicDetector implements StagedDetector {
  private final int stages;
  private final PointRule[] rules;

  /** Prepares a detector for any {@link PhaseNoiseModel}. */
  public SoftSicDetector(Points points, Link link, int stages) {
    this.stages = stages;
    rules = PointRule.forEachStream(points, link);
  }

  @Override
  public int stages() {
    return stages;
  }

  @Override
  public Pass start(Observation observation) {
    Symbols received = observation.received();
    PhaseNoiseModel model = observation.model(PhaseNoiseModel.class);
    SoftSmoother[] smoothers = new SoftSmoother[rules.length];
    for (int stream = 0; stream < rules.length; stream++) {
      smoothers[stream] = new SoftSmoother(rules[stream], model, received, stream);
    }
    return (stage, decoded) -> {
      // A stage beyond the last symbol is empty.
      for (int stream = 0; stream < smoothers.length && stage < received.length(); stream++) {
        smoothers[stream].smooth(decoded, renews(stage));
      }
      return (stream, index) -> {
        Belief belief = smoothers[stream].belief(index);
        return rules[stream].posterior(
            received.re(stream, index),
            received.im(stream, index),
            belief.mean() + model.rotation(stream),
            belief.variance(),
            model.noiseVariance(stream));
      };
    };
  }

  /**
   * Soft messages cost two searches per symbol and change less with every stage, so they are
   * renewed only when the number of decoded stages is 0, 1, 4, 16 and so on.
   */
  private static boolean renews(int stage) {
    return stage == 0
        || (Integer.bitCount(stage) == 1 && Integer.numberOfTrailingZeros(stage) % 2 == 0);
  }
}
