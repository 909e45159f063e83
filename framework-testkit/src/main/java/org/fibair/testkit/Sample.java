package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;

/** Symbols scaled to unit power, and statistical tests on them. */
final class Sample {
  /** Standard errors allowed: a right plugin fails fewer than one test in a million. */
  static final double SIGMAS = 5;

  private static final double ROUNDING = 1e-6;
  private static final double EULER_GAMMA = 0.5772156649015329;

  final int size;
  final double[] re;
  final double[] im;

  /** Takes symbols in √W whose mean power is said to be {@code power}. */
  Sample(double[] re, double[] im, double power) {
    size = re.length;
    this.re = Arrays.stream(re).map(value -> value / Math.sqrt(power)).toArray();
    this.im = Arrays.stream(im).map(value -> value / Math.sqrt(power)).toArray();
    assertTrue(
        IntStream.range(0, size).mapToDouble(this::power).allMatch(Double::isFinite),
        "a symbol is not finite, or was never written");
  }

  double power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  /** Asserts the expectation of a function of a symbol's index, within the sample's own spread. */
  void assertMean(double expected, IntToDoubleFunction function, String what) {
    double[] values = IntStream.range(0, size).mapToDouble(function).toArray();
    double mean = Arrays.stream(values).sum() / size;
    double variance = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / size;
    assertEquals(expected, mean, SIGMAS * Math.sqrt(variance / size) + ROUNDING, what);
  }

  /** Returns how often each point occurs, asserting that nothing else does. */
  int[] count(Points points) {
    int[] order = ascending(points.size(), points::re);
    double[] keys = Arrays.stream(order).mapToDouble(points::re).toArray();
    int[] counts = new int[points.size()];
    for (int i = 0; i < size; i++) {
      int first = Arrays.binarySearch(keys, re[i] - ROUNDING);
      int k = first < 0 ? -first - 1 : first;
      while (k < keys.length && Math.abs(points.im(order[k]) - im[i]) > ROUNDING) {
        k++;
      }
      if (k == keys.length || keys[k] > re[i] + ROUNDING) {
        fail("the symbol (" + re[i] + ", " + im[i] + ") at unit power is none of the points");
      }
      counts[order[k]]++;
    }
    return counts;
  }

  /** Returns how often each ring occurs, asserting that no symbol lies between rings. */
  int[] count(Rings rings) {
    double[] radii = IntStream.range(0, rings.size()).mapToDouble(rings::radius).toArray();
    int[] counts = new int[radii.length];
    for (int i = 0; i < size; i++) {
      double radius = Math.sqrt(power(i));
      int first = Arrays.binarySearch(radii, radius - ROUNDING);
      int ring = first < 0 ? -first - 1 : first;
      if (ring == radii.length || radii[ring] > radius + ROUNDING) {
        fail("a symbol of magnitude " + radius + " at unit power is on none of the rings");
      }
      counts[ring]++;
    }
    return counts;
  }

  /** Asserts each count by its Poisson deviance, which holds for rare outcomes too. */
  void assertFrequencies(int[] counts, IntToDoubleFunction probability) {
    for (int k = 0; k < counts.length; k++) {
      double expected = size * probability.applyAsDouble(k);
      double surprise = counts[k] == 0 ? 0 : counts[k] * Math.log(counts[k] / expected);
      if (surprise + expected - counts[k] > SIGMAS * SIGMAS / 2 + Math.log(counts.length)) {
        fail(
            "number %s was drawn %s times, but its probability gives %s"
                .formatted(k, counts[k], expected));
      }
    }
  }

  /**
   * Estimates the differential entropy in bit from each symbol's distance ρ to its nearest
   * neighbour: h ≈ mean ln(π ρ² (n − 1)) + γ nat, after Kozachenko and Leonenko.
   */
  double differentialEntropy() {
    int[] order = ascending(size, i -> re[i]);
    double sum = 0;
    for (int at = 0; at < size; at++) {
      double nearest = Double.POSITIVE_INFINITY;
      for (int direction = -1; direction <= 1; direction += 2) {
        for (int other = at + direction; other >= 0 && other < size; other += direction) {
          double dRe = re[order[other]] - re[order[at]];
          double dIm = im[order[other]] - im[order[at]];
          if (dRe * dRe >= nearest) {
            break;
          }
          nearest = Math.min(nearest, dRe * dRe + dIm * dIm);
        }
      }
      sum += Math.log(Math.PI * nearest * (size - 1));
    }
    return (sum / size + EULER_GAMMA) / Inputs.LN_2;
  }

  private static int[] ascending(int size, IntToDoubleFunction key) {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingDouble(key::applyAsDouble))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
