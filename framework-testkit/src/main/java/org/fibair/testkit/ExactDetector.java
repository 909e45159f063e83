package org.fibair.testkit;

import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.detector.JointDetector;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.StagedDetector;

/** The Bayes detector of an AWGN channel with this noise variance in W, and no rotation. */
record ExactDetector(Scenario scenario, double noise, int stages) implements StagedDetector {
  @Override
  public Pass start(Observation observation) {
    return (stage, decoded) -> (stream, index) -> posterior(observation.received(), stream, index);
  }

  /** Returns the same detector as one that scores whole sequences. */
  JointDetector joint() {
    return (observation, x) -> {
      double sum = 0;
      for (int s = 0; s < x.streams(); s++) {
        for (int i = 0; i < x.length(); i++) {
          sum += posterior(observation.received(), s, i).logDensity(x.re(s, i), x.im(s, i));
        }
      }
      return sum;
    };
  }

  private Posterior posterior(Symbols y, int stream, int index) {
    return ExactPosterior.of(
        scenario.constellation(),
        scenario.link().power(stream),
        noise,
        y.re(stream, index),
        y.im(stream, index));
  }
}
