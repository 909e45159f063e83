package org.fibair.constellation.points;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.Points;
import org.fibair.constellation.sampling.Categorical;

/** Distinct points with probabilities, scaled to unit mean power. */
public sealed class PointSet implements Points {
  /** The most points that a built-in generator makes. */
  static final int MAX_POINTS = 65_536;

  private final double[] re;
  private final double[] im;
  private final Categorical distribution;
  private final double kurtosis;

  private PointSet(double[] re, double[] im, double[] weights) {
    if (re.length != im.length || re.length != weights.length) {
      throw new IllegalArgumentException(
          "%s real parts, %s imaginary parts and %s probabilities"
              .formatted(re.length, im.length, weights.length));
    }
    distribution = new Categorical(weights);
    double[] powers = new double[re.length];
    Arrays.setAll(powers, k -> re[k] * re[k] + im[k] * im[k]);
    double power = distribution.mean(powers);
    if (!(power > 0 && Double.isFinite(power))) {
      throw new IllegalArgumentException("the points have a mean power of " + power);
    }
    double rms = Math.sqrt(power);
    this.re = Arrays.stream(re).map(value -> value / rms).toArray();
    this.im = Arrays.stream(im).map(value -> value / rms).toArray();
    kurtosis = distribution.mean(Arrays.stream(powers).map(p -> p / power * (p / power)).toArray());
    requireDistinct(this.re, this.im);
  }

  /**
   * Returns points without labels.
   *
   * @param weights proportional to the probabilities; some may be zero
   * @throws IllegalArgumentException if points coincide, a value is not finite, a weight is
   *     negative, or the mean power is zero
   */
  public static Points of(double[] re, double[] im, double[] weights) {
    return new PointSet(re, im, weights);
  }

  /** Returns points as {@link #of} does, with distinct labels of 1 to 31 bits. */
  public static LabelledPoints labelled(
      double[] re, double[] im, double[] weights, int bits, int[] labels) {
    return new Labelled(re, im, weights, bits, labels);
  }

  @Override
  public int size() {
    return re.length;
  }

  @Override
  public double re(int point) {
    return re[point];
  }

  @Override
  public double im(int point) {
    return im[point];
  }

  @Override
  public double probability(int point) {
    return distribution.probability(point);
  }

  @Override
  public void sample(double power, RandomGenerator random, double[] real, double[] imaginary) {
    double scale = Math.sqrt(power);
    for (int i = 0; i < real.length; i++) {
      int point = distribution.draw(random);
      real[i] = scale * re[point];
      imaginary[i] = scale * im[point];
    }
  }

  @Override
  public double entropy(double power) {
    return distribution.entropy();
  }

  @Override
  public double kurtosis() {
    return kurtosis;
  }

  private static void requireDistinct(double[] re, double[] im) {
    record Place(double re, double im) {}
    Set<Place> seen = new HashSet<>();
    for (int k = 0; k < re.length; k++) {
      // Adding zero turns −0 into 0, which a record would tell apart.
      if (!seen.add(new Place(re[k] + 0.0, im[k] + 0.0))) {
        throw new IllegalArgumentException("point " + k + " repeats an earlier point");
      }
    }
  }

  private static final class Labelled extends PointSet implements LabelledPoints {
    private final int bits;
    private final int[] labels;

    Labelled(double[] re, double[] im, double[] weights, int bits, int[] labels) {
      super(re, im, weights);
      if (bits < 1
          || bits > 31
          || labels.length != re.length
          || Arrays.stream(labels).filter(label -> label >>> bits == 0).distinct().count()
              != re.length) {
        throw new IllegalArgumentException(
            re.length + " points need as many distinct labels of " + bits + " bits");
      }
      this.bits = bits;
      this.labels = labels.clone();
    }

    @Override
    public int bits() {
      return bits;
    }

    @Override
    public int label(int point) {
      return labels[point];
    }
  }
}
