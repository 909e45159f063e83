package org.fibair.detector.estimator.discrete;

import java.util.Arrays;
import java.util.List;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.estimator.Metric;
import org.fibair.detector.estimator.PosteriorFloor;

/**
 * Counts one sequence's symbol and bit errors and its NGMI. The decision is the most probable
 * symbol, and its label gives the bits. With m bits in a label,
 *
 * <pre>
 * NGMI = 1 + mean Σ_k log₂ q(b_k | y, earlier stages) / m.
 * </pre>
 */
public final class ErrorCounter {
  /** Densities per symbol that may be asked, on average, of a posterior that lists no points. */
  private static final int AFFORDABLE = 16;

  private final NumberedSymbols alphabet;
  private final BitMetric metric;
  private final PosteriorFloor floor;
  private final double[] disagreeing;
  private int credit;
  private long symbols;
  private long symbolErrors;
  private long bitErrors;
  private double nats;

  /** Starts on one sequence. */
  public ErrorCounter(NumberedSymbols alphabet, PosteriorFloor floor) {
    this.alphabet = alphabet;
    this.floor = floor;
    metric = new BitMetric(alphabet, floor);
    disagreeing = new double[alphabet.bits()];
  }

  /** Counts a symbol, or every few if each point's density must be asked for. */
  public void add(PointPosterior posterior, int sent) {
    if (posterior instanceof PlainPosterior) {
      credit += AFFORDABLE;
      if (credit <= 0) {
        return;
      }
      credit -= Math.max(AFFORDABLE, alphabet.possible.length);
    }
    int[] likely = posterior.likelyPoints();
    double[] probabilities = posterior.likelyProbabilities();
    decide(likely, probabilities, sent);
    if (alphabet.bits() > 0) {
      nats += logOfBits(posterior, likely, probabilities, sent);
    }
  }

  /** Counts a symbol whose Σ_k ln q(b_k) is known. */
  public void add(PointPosterior posterior, int sent, double logOfBits) {
    decide(posterior.likelyPoints(), posterior.likelyProbabilities(), sent);
    nats += logOfBits;
  }

  private void decide(int[] likely, double[] probabilities, int sent) {
    int best = 0;
    for (int k = 1; k < likely.length; k++) {
      best = probabilities[k] > probabilities[best] ? k : best;
    }
    symbols++;
    if (likely[best] != sent) {
      symbolErrors++;
      if (alphabet.bits() > 0) {
        bitErrors += Integer.bitCount(alphabet.labels[likely[best]] ^ alphabet.labels[sent]);
      }
    }
  }

  /** Visits only the bits in which a likely point differs from the sent one, which are few. */
  private double logOfBits(
      PointPosterior posterior, int[] likely, double[] probabilities, int sent) {
    Arrays.fill(disagreeing, 0);
    double total = 0;
    for (int k = 0; k < likely.length; k++) {
      total += probabilities[k];
      int differing = alphabet.labels[likely[k]] ^ alphabet.labels[sent];
      for (; differing != 0; differing &= differing - 1) {
        disagreeing[Integer.numberOfTrailingZeros(differing)] += probabilities[k];
      }
    }
    double product = 1;
    double least = floor.applies() ? Math.sqrt(BitMetric.SMALL) : BitMetric.SMALL;
    for (double wrong : disagreeing) {
      if (total - wrong < least) {
        return Arrays.stream(metric.logProbabilities(posterior, sent)).sum();
      }
      product *= total - wrong;
    }
    return Math.log(product);
  }

  /** Returns {@code ser}, and with labels {@code ber} and {@code ngmi}. */
  public List<Metric> metrics(boolean idealFeedback) {
    Metric ser = new Metric.ErrorRate("ser", symbolErrors, symbols, symbols, idealFeedback);
    if (alphabet.bits() == 0) {
      return List.of(ser);
    }
    long bits = symbols * alphabet.bits();
    return List.of(
        ser,
        new Metric.ErrorRate(Metric.BER, bitErrors, bits, symbols, idealFeedback),
        new Metric.Mean("ngmi", 1 + nats / Math.log(2) / bits, "", idealFeedback));
  }
}
