package org.fibair.capture.frontend;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import org.fibair.numerics.Fourier;

/**
 * A record's power spectrum by Welch's method. It shows where a signal lies, and how wide it is.
 */
final class PowerSpectrum {
  private static final int BINS_PER_SYMBOL_RATE = 256;
  private static final int MAX_SEGMENTS = 256;
  private static final int MAX_CARRIERS = 3;

  private final double[] power;
  private final double ratio;

  PowerSpectrum(RawSamples raw, Impairments known) {
    ratio = known.clock().ratio();
    int size = Demodulator.powerOfTwo(BINS_PER_SYMBOL_RATE * ratio);
    power = new double[size];
    int segments = Math.max(1, Math.min(MAX_SEGMENTS, (raw.end() - raw.start()) / size));
    for (int segment = 0; segment < segments; segment++) {
      long from = raw.start() + (long) segment * (raw.end() - raw.start()) / segments;
      for (int s = 0; s < raw.streams(); s++) {
        double[] pairs = raw.read(s, from, size);
        Fourier.of(size).forward(pairs);
        int sign = known.iq().get(s).inverted() ? -1 : 1;
        for (int k = 0; k < size; k++) {
          power[sign * k & (size - 1)] +=
              pairs[2 * k] * pairs[2 * k] + pairs[2 * k + 1] * pairs[2 * k + 1];
        }
      }
    }
  }

  /**
   * Returns the middles of the bands of one symbol rate that hold the most power, in symbol rates.
   * Neighbouring WDM channels give several, so the nearest to zero comes first.
   */
  List<Double> carriers() {
    int size = power.length;
    int half = (int) (size / ratio / 2);
    double[] band = new double[size];
    for (int k = 0; k < size; k++) {
      for (int offset = -half; offset <= half; offset++) {
        band[k] += power[(k + offset) & (size - 1)];
      }
    }
    double most = Arrays.stream(band).max().orElseThrow();
    List<Double> carriers = new ArrayList<>();
    for (int k = 0; k < size && 2 * half + 4 < size; k++) {
      boolean peak = band[k] > most / 4;
      for (int offset = -half; peak && offset <= half; offset++) {
        peak = band[(k + offset) & (size - 1)] <= band[k];
      }
      if (peak) {
        carriers.add(Fourier.frequency(k, size) * ratio / size);
      }
    }
    carriers.sort(Comparator.comparingDouble(Math::abs));
    return carriers.isEmpty()
        ? List.of(0.0)
        : carriers.subList(0, Math.min(MAX_CARRIERS, carriers.size()));
  }

  /** Returns the width in symbol rates at half the signal's height, if a signal stands out. */
  OptionalDouble width() {
    double[] sorted = power.clone();
    Arrays.sort(sorted);
    double floor = sorted[sorted.length / 20];
    double level = Arrays.stream(power).average().orElseThrow();
    for (int round = 0; round < 4; round++) {
      int above = above(level);
      level = (floor + sorted[sorted.length - 1 - above / 2]) / 2;
    }
    return level > 1.5 * floor
        ? OptionalDouble.of(above(level) * ratio / power.length)
        : OptionalDouble.empty();
  }

  private int above(double level) {
    return (int) Arrays.stream(power).filter(value -> value > level).count();
  }
}
