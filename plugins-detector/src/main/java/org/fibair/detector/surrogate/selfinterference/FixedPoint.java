package org.fibair.detector.surrogate.selfinterference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.simple.SimpleMatrix;
import org.fibair.api.Symbols;

/**
 * Solves u = G(u) by Anderson's acceleration: each new u is the mixture of the last few G(u) whose
 * mixed changes G(u) − u are least. That converges also where plain iteration would not.
 */
final class FixedPoint {
  private static final int MEMORY = 6;
  private static final int MOST_ITERATIONS = 24;

  /** Iterations that may fail to cut the least change so far by {@link #PROGRESS}. */
  private static final int PATIENCE = 3;

  private static final double PROGRESS = 0.9;

  private FixedPoint() {}

  /**
   * Returns the G(u) that differed least from its u.
   *
   * @param tolerance in W: the mean squared change at which iterating ends
   */
  static Symbols of(UnaryOperator<Symbols> map, Symbols start, double tolerance) {
    List<double[]> images = new ArrayList<>();
    List<double[]> changes = new ArrayList<>();
    Symbols at = start;
    Symbols best = start;
    double least = Double.POSITIVE_INFINITY;
    for (int iteration = 0, idle = 0; iteration < MOST_ITERATIONS && idle < PATIENCE; iteration++) {
      Symbols image = map.apply(at);
      double[] values = flat(image);
      double[] change = flat(at);
      Arrays.setAll(change, k -> values[k] - change[k]);
      double size = 2 * dot(change, change) / change.length;
      idle = size < PROGRESS * least ? 0 : idle + 1;
      if (size < least) {
        least = size;
        best = image;
      }
      if (!(size > tolerance)) {
        break;
      }
      images.add(values);
      changes.add(change);
      if (images.size() > MEMORY) {
        images.remove(0);
        changes.remove(0);
      }
      at = mixture(images, weights(changes), start.streams());
    }
    return best;
  }

  /** Returns the weights of sum 1 that make the mixed change least. */
  private static double[] weights(List<double[]> changes) {
    int count = changes.size();
    SimpleMatrix gram = new SimpleMatrix(count, count);
    for (int a = 0; a < count; a++) {
      for (int b = 0; b <= a; b++) {
        double product = dot(changes.get(a), changes.get(b)) * (a == b ? 1 + 1e-8 : 1);
        gram.set(a, b, product);
        gram.set(b, a, product);
      }
    }
    SimpleMatrix weights = gram.divide(gram.trace()).solve(SimpleMatrix.ones(count, 1));
    return weights.divide(weights.elementSum()).getDDRM().data;
  }

  private static Symbols mixture(List<double[]> images, double[] weights, int streams) {
    int length = images.get(0).length / streams / 2;
    double[][] re = new double[streams][length];
    double[][] im = new double[streams][length];
    for (int a = 0; a < weights.length; a++) {
      double[] image = images.get(a);
      for (int k = 0; k < streams; k++) {
        for (int t = 0; t < length; t++) {
          re[k][t] += weights[a] * image[2 * k * length + t];
          im[k][t] += weights[a] * image[(2 * k + 1) * length + t];
        }
      }
    }
    return Symbols.of(re, im);
  }

  private static double[] flat(Symbols symbols) {
    int length = symbols.length();
    double[] values = new double[2 * symbols.streams() * length];
    for (int k = 0; k < symbols.streams(); k++) {
      System.arraycopy(symbols.copyRe(k), 0, values, 2 * k * length, length);
      System.arraycopy(symbols.copyIm(k), 0, values, (2 * k + 1) * length, length);
    }
    return values;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
