package org.fibair.constellation.points;

import java.util.Arrays;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.constellation.sampling.Categorical;

/**
 * 2^m points with odd integer coordinates, and probabilities proportional to exp(−ν|x|²).
 *
 * <p>An even m gives a square, with a Gray code on each axis, and m = 3 the 4 × 2 rectangle. Any
 * other m gives a cross, for which no Gray code exists: the outer columns of a Gray-labelled
 * rectangle move above and below it, and keep their labels.
 */
public final class Qam {
  /** The entropy in bit that remains when only the four innermost points are sent. */
  static final double LEAST_ENTROPY = 2;

  private final int bits;
  private final double[] re;
  private final double[] im;
  private final int[] labels;

  Qam(int bits) {
    this.bits = bits;
    int rowBits = bits / 2;
    int rows = 1 << rowBits;
    int columns = 1 << (bits - rowBits);
    re = new double[rows * columns];
    im = new double[re.length];
    labels = new int[re.length];
    for (int point = 0; point < re.length; point++) {
      int column = point / rows;
      int row = point % rows;
      re[point] = 2 * column + 1 - columns;
      im[point] = 2 * row + 1 - rows;
      labels[point] = Gray.code(column) << rowBits | Gray.code(row);
      if (columns > rows && bits > 3) {
        foldIntoCross(point, rows / 2);
      }
    }
  }

  /** Returns the square whose |I| and |Q| are independent, and 2ℓ + 1 with the ℓ-th probability. */
  public static LabelledPoints square(double[] amplitudes) {
    Qam qam = new Qam(2 * Integer.numberOfTrailingZeros(2 * amplitudes.length));
    double[] weights = new double[qam.re.length];
    Arrays.setAll(
        weights,
        k -> amplitudes[(int) Math.abs(qam.re[k]) / 2] * amplitudes[(int) Math.abs(qam.im[k]) / 2]);
    return PointSet.labelled(qam.re, qam.im, weights, qam.bits, qam.labels);
  }

  LabelledPoints uniform() {
    return PointSet.labelled(re, im, weights(0), bits, labels);
  }

  /** Returns the Maxwell–Boltzmann distribution with an entropy from 2 to m bit. */
  LabelledPoints shaped(double entropy) {
    // The entropy falls with ν. At ν = 8 it is within 1e-25 of its limit.
    double low = 0;
    double high = 8;
    for (int halving = 0; halving < 56; halving++) {
      double middle = (low + high) / 2;
      if (new Categorical(weights(middle)).entropy() > entropy) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return PointSet.labelled(re, im, weights(low), bits, labels);
  }

  private double[] weights(double nu) {
    double[] weights = new double[re.length];
    Arrays.setAll(weights, k -> StrictMath.exp(-nu * (re[k] * re[k] + im[k] * im[k] - 2)));
    return weights;
  }

  /** The cross spans ±3s, and its arms ±2s. */
  private void foldIntoCross(int point, int s) {
    double across = Math.abs(re[point]);
    double up = Math.abs(im[point]);
    if (across > 3 * s) {
      re[point] = Math.copySign(up > s ? across - 2 * s : 4 * s - across, re[point]);
      im[point] = Math.copySign(up > s ? 4 * s - up : up + 2 * s, im[point]);
    }
  }
}
