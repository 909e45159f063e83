package org.fibair.api.constellation;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** A distribution over the numbers from 0. */
final class Masses {
  private final IntToDoubleFunction probability;
  private final double[] cumulative;

  Masses(int size, IntToDoubleFunction probability) {
    this.probability = probability;
    cumulative = new double[size];
    for (int k = 0; k < size; k++) {
      cumulative[k] = (k == 0 ? 0 : cumulative[k - 1]) + probability.applyAsDouble(k);
    }
  }

  int draw(RandomGenerator random) {
    double level = random.nextDouble() * cumulative[cumulative.length - 1];
    int low = 0;
    int high = cumulative.length - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (cumulative[middle] > level) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  double mean(IntToDoubleFunction value) {
    return IntStream.range(0, cumulative.length)
        .filter(k -> probability.applyAsDouble(k) > 0)
        .mapToDouble(k -> probability.applyAsDouble(k) * value.applyAsDouble(k))
        .sum();
  }

  /** In bit. */
  double entropy() {
    return mean(k -> -Math.log(probability.applyAsDouble(k))) / Math.log(2);
  }
}
