package org.fibair.detector.estimator.bitwise;

import java.util.ArrayList;
import java.util.List;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.fibair.detector.estimator.RateAverager;

/**
 * The rate of bit-metric decoding, H(X) + Σ_k mean log₂ q(b_k | y, earlier stages). It starts from
 * H(X) and not from Σ H(B_k), which is larger for shaped inputs and would not be achievable.
 *
 * <p>It can be negative, for shaped inputs under heavy noise. It is not cut off at zero, because
 * doing that to each sequence would bias the mean upward.
 */
final class BitWiseEstimator implements RateEstimator {
  private static final double BITS_PER_NAT = 1 / Math.log(2);

  private final LabelledPoints points;
  private final Link link;
  private final int stages;

  BitWiseEstimator(LabelledPoints points, Link link, int stages) {
    this.points = points;
    this.link = link;
    this.stages = stages;
  }

  @Override
  public Rate estimate(Trial trial) {
    Symbols sent = trial.sent();
    BitMetric metric = new BitMetric(points);
    RateAverager tally = new RateAverager(link, stages);
    double entropy = points.entropy(link.power(0));
    double[] levelSums = new double[points.bits()];
    trial.forEachPosterior(
        (stage, stream, index, posterior) -> {
          double amplitude = Math.sqrt(link.power(stream));
          double[] logs =
              metric.logProbabilities(
                  posterior, amplitude, sent.re(stream, index), sent.im(stream, index));
          double bits = entropy;
          for (int level = 0; level < logs.length; level++) {
            bits += BITS_PER_NAT * logs[level];
            levelSums[level] += BITS_PER_NAT * logs[level];
          }
          tally.add(stage, stream, bits);
        });
    Rate rate = tally.rate();
    List<Rate.Part> parts = new ArrayList<>(rate.parts());
    // Levels count from the label's leftmost bit, as labels are written.
    for (int level = points.bits() - 1; level >= 0; level--) {
      double mean = levelSums[level] / sent.streams() / sent.length();
      parts.add(new Rate.Part("bit", points.bits() - level, levelEntropy(level) + mean));
    }
    return new Rate(rate.bits(), parts);
  }

  /** Returns H(B_k) in bit. */
  private double levelEntropy(int level) {
    double[] shares = new double[2];
    for (int point = 0; point < points.size(); point++) {
      shares[points.label(point) >>> level & 1] += points.probability(point);
    }
    double nats = 0;
    for (double share : shares) {
      nats -= share > 0 ? share * Math.log(share) : 0;
    }
    return BITS_PER_NAT * nats;
  }
}
