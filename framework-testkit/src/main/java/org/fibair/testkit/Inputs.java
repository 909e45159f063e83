package org.fibair.testkit;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.Rings;

/** One small constellation for each capability, and one with none. */
final class Inputs {
  static final double LN_2 = Math.log(2);

  private Inputs() {}

  static List<Constellation> all() {
    return List.of(new Gaussian(), new ThreeRings(), new ShapedQam(), new Anonymous());
  }

  /** Returns −Σ p log₂ p. */
  static double entropy(int size, IntToDoubleFunction probability) {
    return IntStream.range(0, size)
        .mapToDouble(probability)
        .filter(p -> p > 0)
        .map(p -> -p * Math.log(p) / LN_2)
        .sum();
  }

  /** Gaussian, without saying so: a density that a plugin knows nothing about. */
  static class Anonymous implements Constellation {
    @Override
    public void sample(double power, RandomGenerator random, double[] re, double[] im) {
      for (int i = 0; i < re.length; i++) {
        re[i] = Math.sqrt(power / 2) * random.nextGaussian();
        im[i] = Math.sqrt(power / 2) * random.nextGaussian();
      }
    }

    @Override
    public double entropy(double power) {
      return Math.log(Math.PI * Math.E * power) / LN_2;
    }

    @Override
    public double kurtosis() {
      return 2;
    }

    @Override
    public String toString() {
      return "a constellation without capabilities";
    }
  }

  static class Gaussian extends Anonymous implements CircularGaussian {
    @Override
    public String toString() {
      return "Gaussian symbols";
    }
  }

  /** Radii in the ratio 1 : 2 : 3, with probabilities 0.3, 0.5 and 0.2. */
  static class ThreeRings implements Rings {
    private static final double[] PROBABILITIES = {0.3, 0.5, 0.2};
    private static final double POWER = 0.3 + 0.5 * 4 + 0.2 * 9;

    @Override
    public int size() {
      return PROBABILITIES.length;
    }

    @Override
    public double radius(int ring) {
      return (ring + 1) / Math.sqrt(POWER);
    }

    @Override
    public double probability(int ring) {
      return PROBABILITIES[ring];
    }

    @Override
    public String toString() {
      return "three rings";
    }
  }

  /** Each quadrature is ±1 with probability 0.7 and ±3 with probability 0.3. */
  static class ShapedQam implements LabelledPoints {
    private static final double[] PROBABILITIES = {0.15, 0.35, 0.35, 0.15};
    private static final int[] GRAY = {0, 1, 3, 2};
    private static final double HALF_POWER = 0.7 + 0.3 * 9;

    @Override
    public int size() {
      return 16;
    }

    @Override
    public double re(int point) {
      return level(point / 4);
    }

    @Override
    public double im(int point) {
      return level(point % 4);
    }

    private static double level(int index) {
      return (2.0 * index - 3) / Math.sqrt(2 * HALF_POWER);
    }

    @Override
    public double probability(int point) {
      return PROBABILITIES[point / 4] * PROBABILITIES[point % 4];
    }

    @Override
    public int bits() {
      return 4;
    }

    @Override
    public int label(int point) {
      return GRAY[point / 4] << 2 | GRAY[point % 4];
    }

    @Override
    public String toString() {
      return "shaped 16-QAM";
    }
  }
}
