package org.fibair.capture;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Labels the constellations that have a Gray code: PAM, rectangular QAM and PSK. */
final class GrayLabels {
  /** Coordinates that differ by less than this share of the largest amplitude are equal. */
  private static final double EQUAL = 2e-3;

  private GrayLabels() {}

  /** Returns each point's bits, such as "0110". */
  static Optional<List<String>> of(List<Complex> points) {
    int size = points.size();
    if (size < 2 || Integer.bitCount(size) != 1) {
      return Optional.empty();
    }
    double step = EQUAL * points.stream().mapToDouble(Complex::abs).max().orElseThrow();
    int[] major = ranks(points, Complex::getReal, step);
    int[] minor = ranks(points, Complex::getImaginary, step);
    if (count(major) * count(minor) != size) {
      major = ranks(points, Complex::abs, step);
      minor = ranks(points, Complex::getArgument, EQUAL);
      if (count(major) != 1 || count(minor) != size) {
        return Optional.empty();
      }
    }
    String[] labels = new String[size];
    for (int k = 0; k < size; k++) {
      int label = gray(major[k]) * count(minor) + gray(minor[k]);
      labels[k] = Integer.toBinaryString(size + label).substring(1);
    }
    return Optional.of(List.of(labels)).filter(all -> all.stream().distinct().count() == size);
  }

  /** Numbers the distinct values of a coordinate from the lowest up. */
  private static int[] ranks(List<Complex> points, ToDoubleFunction<Complex> of, double step) {
    double[] values = points.stream().mapToDouble(of).toArray();
    List<Integer> order =
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> values[k]))
            .toList();
    int[] ranks = new int[values.length];
    for (int k = 1; k < values.length; k++) {
      int before = order.get(k - 1);
      ranks[order.get(k)] = ranks[before] + (values[order.get(k)] - values[before] > step ? 1 : 0);
    }
    return ranks;
  }

  private static int count(int[] ranks) {
    return 1 + Arrays.stream(ranks).max().orElseThrow();
  }

  private static int gray(int rank) {
    return rank ^ (rank >> 1);
  }
}
