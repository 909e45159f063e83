package org.fibair.detector.estimator.symbolwise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.fibair.detector.estimator.RateAverager;

/**
 * The rate h(X) + mean log₂ q(x_i | y, earlier stages) (the paper's "Lower Bounds on Mutual
 * Information"). For rings it splits into H(R) + mean log₂ q(r_i|y) and the phases' remainder.
 *
 * @param scenario the constellation and the link
 * @param stages how many the detector has
 * @param adjust turns the detector's posterior of a symbol of some stream into the one to score
 */
record StagedEstimator(
    Scenario scenario, int stages, BiFunction<Posterior, Integer, Posterior> adjust)
    implements RateEstimator {
  private static final double BITS_PER_NAT = 1 / Math.log(2);

  @Override
  public Rate estimate(Trial trial) {
    Scores scores = new Scores(trial.sent());
    trial.forEachPosterior(scores);
    return scores.rate();
  }

  private final class Scores implements Trial.Visitor {
    private final Symbols sent;
    private final RateAverager tally = new RateAverager(scenario.link(), stages);
    private final double[] entropies = new double[scenario.link().streams()];
    private boolean splits = scenario.constellation() instanceof Rings;
    private double ringSum;

    Scores(Symbols sent) {
      this.sent = sent;
      Arrays.setAll(entropies, s -> scenario.constellation().entropy(scenario.link().power(s)));
    }

    @Override
    public void visit(int stage, int stream, int index, Posterior detected) {
      Posterior posterior = adjust.apply(detected, stream);
      double log = posterior.logDensity(sent.re(stream, index), sent.im(stream, index));
      tally.add(stage, stream, entropies[stream] + BITS_PER_NAT * log);
      if (splits && posterior instanceof RingPosterior rings) {
        ringSum += rings.logRingProbability(Math.sqrt(sent.power(stream, index)));
      } else {
        splits = false;
      }
    }

    Rate rate() {
      Rate rate = tally.rate();
      if (!splits) {
        return rate;
      }
      double meanLog = ringSum / sent.streams() / sent.length();
      double amplitude = entropies[0] + BITS_PER_NAT * (meanLog - Math.log(2 * Math.PI));
      List<Rate.Part> parts = new ArrayList<>(rate.parts());
      parts.add(new Rate.Part("amplitude", 0, amplitude));
      parts.add(new Rate.Part("phase", 0, rate.bits() - amplitude));
      return new Rate(rate.bits(), parts);
    }
  }
}
