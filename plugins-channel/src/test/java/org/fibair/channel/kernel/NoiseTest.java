package org.fibair.channel.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseTest {
  private static final int COUNT = 200_000;

  private final double[] x = new double[2 * COUNT];

  NoiseTest() {
    new Noise(new SplittableRandom(1)).draw(2, 0, x, 0, COUNT);
  }

  @Test
  void eachQuadratureIsAStandardGaussian() {
    for (int first : new int[] {0, COUNT}) {
      expect(i -> x[first + i], 0, 1);
      expect(i -> Math.pow(x[first + i], 2), 1, 2);
      expect(i -> Math.pow(x[first + i], 4), 3, 96);
      expect(i -> x[first + i] > 2 ? 1 : 0, 0.02275, 0.02223);
    }
  }

  @Test
  void quadraturesAndNeighboursAreUncorrelated() {
    expect(i -> x[i] * x[COUNT + i], 0, 1);
    expect(i -> Math.pow(x[i] * x[COUNT + i], 2), 1, 8);
    for (int lag : new int[] {1, 2, 5}) {
      expect(i -> x[i] * x[i + lag], 0, 1);
    }
  }

  /** The mean of {@code value} is within four standard errors. */
  private static void expect(IntToDoubleFunction value, double mean, double variance) {
    assertThat(IntStream.range(0, COUNT).mapToDouble(value).average().orElseThrow())
        .isCloseTo(mean, within(4 * Math.sqrt(variance / COUNT)));
  }
}
