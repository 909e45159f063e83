package org.fibair.detector;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.fibair.api.constellation.LabelledPoints;

/** Constellations as a third party would bring them: through the API alone. */
public record TestPoints(double[] xs, double[] ys, double[] ps, int[] labels)
    implements LabelledPoints {
  /** Gray square QAM with probabilities exp(−ν|x|²) on odd integers. */
  public static TestPoints qam(int side, double nu) {
    IntToDoubleFunction re = k -> 2 * (k / side) + 1 - side;
    IntToDoubleFunction im = k -> 2 * (k % side) + 1 - side;
    TestPoints points =
        of(
            side * side,
            re,
            im,
            k -> Math.exp(-nu * Math.pow(Math.hypot(re.applyAsDouble(k), im.applyAsDouble(k)), 2)));
    Arrays.setAll(
        points.labels, k -> (k / side ^ k / side >> 1) * side + (k % side ^ k % side >> 1));
    return points;
  }

  public static TestPoints shapedQam(int side, double entropy) {
    double low = 0;
    double high = 1;
    for (int halving = 0; halving < 30; halving++) {
      double middle = (low + high) / 2;
      if (qam(side, middle).entropy(1) > entropy) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return qam(side, low);
  }

  public static TestPoints psk(int size) {
    return of(
        size, k -> Math.cos(2 * Math.PI * k / size), k -> Math.sin(2 * Math.PI * k / size), k -> 1);
  }

  /** A lopsided cloud with a point at the origin, very unequal probabilities and some of zero. */
  public static TestPoints scattered(int size) {
    SplittableRandom random = new SplittableRandom(size);
    return of(
        size,
        k -> k == 0 ? 0 : 0.5 + random.nextGaussian(),
        k -> k == 0 ? 0 : random.nextGaussian() / 2,
        k -> k % 7 == 3 ? 0 : Math.exp(3 * random.nextGaussian()));
  }

  private static TestPoints of(
      int size, IntToDoubleFunction re, IntToDoubleFunction im, IntToDoubleFunction weight) {
    double[] xs = IntStream.range(0, size).mapToDouble(re).toArray();
    double[] ys = IntStream.range(0, size).mapToDouble(im).toArray();
    double[] ps = IntStream.range(0, size).mapToDouble(weight).toArray();
    double total = Arrays.stream(ps).sum();
    Arrays.setAll(ps, k -> ps[k] / total);
    double rms =
        Math.sqrt(
            IntStream.range(0, size)
                .mapToDouble(k -> ps[k] * (xs[k] * xs[k] + ys[k] * ys[k]))
                .sum());
    Arrays.setAll(xs, k -> xs[k] / rms);
    Arrays.setAll(ys, k -> ys[k] / rms);
    return new TestPoints(xs, ys, ps, IntStream.range(0, size).toArray());
  }

  public int draw(RandomGenerator random) {
    double u = random.nextDouble();
    int k = 0;
    while (k < size() - 1 && (u -= ps[k]) >= 0) {
      k++;
    }
    return k;
  }

  @Override
  public void sample(double power, RandomGenerator random, double[] re, double[] im) {
    for (int i = 0; i < re.length; i++) {
      int k = draw(random);
      re[i] = Math.sqrt(power) * xs[k];
      im[i] = Math.sqrt(power) * ys[k];
    }
  }

  @Override
  public double entropy(double power) {
    return Arrays.stream(ps).filter(p -> p > 0).map(p -> -p * Math.log(p)).sum() / Math.log(2);
  }

  @Override
  public double kurtosis() {
    return IntStream.range(0, size())
        .mapToDouble(k -> ps[k] * Math.pow(Math.hypot(xs[k], ys[k]), 4))
        .sum();
  }

  @Override
  public int size() {
    return xs.length;
  }

  @Override
  public double re(int point) {
    return xs[point];
  }

  @Override
  public double im(int point) {
    return ys[point];
  }

  @Override
  public double probability(int point) {
    return ps[point];
  }

  @Override
  public int bits() {
    return 32 - Integer.numberOfLeadingZeros(size() - 1);
  }

  @Override
  public int label(int point) {
    return labels[point];
  }
}
