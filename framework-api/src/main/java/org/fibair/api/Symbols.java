package org.fibair.api;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Immutable complex values in √W, streams × length. A stream is one polarization of one subcarrier.
 */
public final class Symbols {
  private final double[][] re;
  private final double[][] im;

  private Symbols(double[][] re, double[][] im) {
    this.re = re;
    this.im = im;
  }

  /** Copies the real and imaginary parts of one stream. */
  public static Symbols of(double[] re, double[] im) {
    return of(new double[][] {re}, new double[][] {im});
  }

  /** Copies real and imaginary parts indexed by stream, then time. All have one length. */
  public static Symbols of(double[][] re, double[][] im) {
    if (re.length == 0 || re.length != im.length) {
      throw new IllegalArgumentException(
          re.length + " real and " + im.length + " imaginary streams; give one or more of each");
    }
    for (int stream = 0; stream < re.length; stream++) {
      if (re[stream].length != re[0].length || im[stream].length != re[0].length) {
        throw new IllegalArgumentException("stream " + stream + " differs in length");
      }
    }
    return new Symbols(copy(re), copy(im));
  }

  static double[][] copy(double[][] rows) {
    return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
  }

  /** Returns the number of streams. */
  public int streams() {
    return re.length;
  }

  /** Returns the number of values in each stream. */
  public int length() {
    return re[0].length;
  }

  /** Returns the real part of one value. */
  public double re(int stream, int index) {
    return re[stream][index];
  }

  /** Returns a copy of a stream's real parts. */
  public double[] copyRe(int stream) {
    return re[stream].clone();
  }

  /** Returns the imaginary part of one value. */
  public double im(int stream, int index) {
    return im[stream][index];
  }

  /** Returns a copy of a stream's imaginary parts. */
  public double[] copyIm(int stream) {
    return im[stream].clone();
  }

  /** Returns the squared magnitude of one value, in W. */
  public double power(int stream, int index) {
    return re[stream][index] * re[stream][index] + im[stream][index] * im[stream][index];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Symbols that
        && Arrays.deepEquals(re, that.re)
        && Arrays.deepEquals(im, that.im);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.deepHashCode(re) + Arrays.deepHashCode(im);
  }

  @Override
  public String toString() {
    return "Symbols[" + streams() + " × " + length() + "]";
  }
}
