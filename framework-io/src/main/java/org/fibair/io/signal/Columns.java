package org.fibair.io.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fibair.io.NumericArray;

/** Cuts a matrix into the signals that lie side by side in it. */
final class Columns {
  /** Sent and received I and Q of two polarizations, and the time. */
  private static final int MOST = 9;

  private Columns() {}

  /**
   * Returns the columns of a tall matrix, the slices along any other's first dimension, or none.
   */
  static List<NumericArray> of(NumericArray array) {
    int[] shape = array.squeezedShape();
    boolean tall = isTall(shape);
    int count = shape.length < 2 ? 0 : shape[tall ? 1 : 0];
    List<NumericArray> slices = new ArrayList<>();
    for (int k = 0; k < count && count <= MOST; k++) {
      int[] rest = tall ? new int[] {shape[0]} : Arrays.copyOfRange(shape, 1, shape.length);
      String name = (tall ? "column " : "row ") + (k + 1);
      double[] re = slice(array.real(), k, count, tall);
      slices.add(
          array.isComplex()
              ? NumericArray.ofComplex(name, re, slice(array.imaginary(), k, count, tall), rest)
              : NumericArray.ofReal(name, re, rest));
    }
    return slices;
  }

  /** Returns the real parts of a narrow matrix's first column or row, or none. */
  static double[] first(NumericArray array) {
    int[] shape = array.squeezedShape();
    int count = shape.length == 2 ? Math.min(shape[0], shape[1]) : MOST + 1;
    return count > MOST ? new double[0] : slice(array.real(), 0, count, isTall(shape));
  }

  /** Returns a narrow matrix without its first column or row. */
  static NumericArray withoutFirst(NumericArray array) {
    int[] shape = array.squeezedShape();
    boolean tall = isTall(shape);
    int kept = --shape[tall ? 1 : 0];
    double[][] parts = new double[array.isComplex() ? 2 : 1][shape[0] * shape[1]];
    for (int p = 0; p < parts.length; p++) {
      double[] all = p == 0 ? array.real() : array.imaginary();
      Arrays.setAll(parts[p], i -> all[tall ? i + i / kept + 1 : i + shape[1]]);
    }
    return array.isComplex()
        ? NumericArray.ofComplex(array.name(), parts[0], parts[1], shape)
        : NumericArray.ofReal(array.name(), parts[0], shape);
  }

  private static boolean isTall(int[] shape) {
    return shape.length == 2 && shape[0] > shape[1];
  }

  private static double[] slice(double[] values, int k, int count, boolean interleaved) {
    double[] slice = new double[values.length / count];
    Arrays.setAll(slice, i -> values[interleaved ? i * count + k : k * slice.length + i]);
    return slice;
  }
}
