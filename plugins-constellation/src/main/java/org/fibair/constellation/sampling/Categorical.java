package org.fibair.constellation.sampling;

import java.util.random.RandomGenerator;

/** An immutable distribution over 0 … n − 1, drawn from by inverting its cumulative sum. */
public final class Categorical {
  private final double[] probabilities;
  private final double[] cumulative;
  private final int lastPossible;
  private final double entropy;

  /** Normalises weights that are finite, not negative, and not all zero. */
  public Categorical(double[] weights) {
    double total = 0;
    for (double weight : weights) {
      if (!(weight >= 0)) {
        throw new IllegalArgumentException("a probability is " + weight);
      }
      total += weight;
    }
    if (!(total > 0 && Double.isFinite(total))) {
      throw new IllegalArgumentException("the probabilities sum to " + total);
    }
    probabilities = new double[weights.length];
    cumulative = new double[weights.length];
    double sum = 0;
    int last = 0;
    for (int k = 0; k < weights.length; k++) {
      probabilities[k] = weights[k] / total;
      sum += probabilities[k];
      cumulative[k] = sum;
      last = probabilities[k] > 0 ? k : last;
    }
    lastPossible = last;
    double nats = 0;
    for (double p : probabilities) {
      nats -= p > 0 ? p * StrictMath.log(p) : 0;
    }
    entropy = nats / StrictMath.log(2);
  }

  /** Returns the probability of one outcome. */
  public double probability(int outcome) {
    return probabilities[outcome];
  }

  /** Returns the entropy in bit. */
  public double entropy() {
    return entropy;
  }

  /** Returns the mean of a value that each outcome has. */
  public double mean(double[] values) {
    double sum = 0;
    for (int k = 0; k < probabilities.length; k++) {
      sum += probabilities[k] * values[k];
    }
    return sum;
  }

  /** Draws one outcome, never one of probability zero. */
  public int draw(RandomGenerator random) {
    double u = Draws.uniform(random);
    int low = 0;
    int high = lastPossible;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > u) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
