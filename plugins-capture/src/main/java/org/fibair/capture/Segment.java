package org.fibair.capture;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.fibair.io.signal.Signal;

/** A run of complex values. Operations that return no new run work in place. */
record Segment(double[] re, double[] im) {

  static Segment zeros(int length) {
    return new Segment(new double[length], new double[length]);
  }

  /** Puts runs of one length end to end. */
  static Segment joined(List<Segment> runs) {
    Segment all = zeros(runs.size() * runs.get(0).length());
    for (int k = 0; k < runs.size(); k++) {
      all.put(k * runs.get(k).length(), runs.get(k));
    }
    return all;
  }

  /** Copies values of a signal, going round the record's end if need be. */
  static Segment of(Signal signal, int record, int stream, int start, int length) {
    Segment samples = zeros(length);
    int index = Math.floorMod(start, signal.length());
    for (int i = 0; i < length; i++) {
      samples.re[i] = signal.re(record, stream, index);
      samples.im[i] = signal.im(record, stream, index);
      index = index + 1 == signal.length() ? 0 : index + 1;
    }
    return samples;
  }

  int length() {
    return re.length;
  }

  Complex get(int index) {
    return new Complex(re[index], im[index]);
  }

  void set(int index, Complex value) {
    re[index] = value.getReal();
    im[index] = value.getImaginary();
  }

  boolean isReal() {
    return Arrays.stream(im).allMatch(part -> part == 0);
  }

  /** Returns the squared distance from a value to one of another segment. */
  double distance(int index, Segment other, int otherIndex) {
    double real = re[index] - other.re[otherIndex];
    double imaginary = im[index] - other.im[otherIndex];
    return real * real + imaginary * imaginary;
  }

  double power(int index) {
    return re[index] * re[index] + im[index] * im[index];
  }

  double energy() {
    double sum = 0;
    for (int i = 0; i < length(); i++) {
      sum += power(i);
    }
    return sum;
  }

  Complex sum(int from, int to) {
    double sumRe = 0;
    double sumIm = 0;
    for (int i = from; i < to; i++) {
      sumRe += re[i];
      sumIm += im[i];
    }
    return new Complex(sumRe, sumIm);
  }

  /** Returns the values from one index to another, with zeros beyond the end. */
  Segment range(int from, int to) {
    return new Segment(Arrays.copyOfRange(re, from, to), Arrays.copyOfRange(im, from, to));
  }

  /** Copies other values to an index. */
  void put(int at, Segment values) {
    System.arraycopy(values.re, 0, re, at, values.length());
    System.arraycopy(values.im, 0, im, at, values.length());
  }

  /** Returns each value times the conjugate of the other run's. */
  Segment timesConjugate(Segment other) {
    Segment product = zeros(length());
    for (int i = 0; i < length(); i++) {
      product.re[i] = re[i] * other.re[i] + im[i] * other.im[i];
      product.im[i] = im[i] * other.re[i] - re[i] * other.im[i];
    }
    return product;
  }

  void removeMean() {
    subtract(sum(0, length()).divide(length()));
  }

  void subtract(Complex offset) {
    for (int i = 0; i < length(); i++) {
      re[i] -= offset.getReal();
      im[i] -= offset.getImaginary();
    }
  }

  void subtractMultiple(Segment other, Complex factor) {
    for (int i = 0; i < length(); i++) {
      re[i] -= factor.getReal() * other.re[i] - factor.getImaginary() * other.im[i];
      im[i] -= factor.getReal() * other.im[i] + factor.getImaginary() * other.re[i];
    }
  }

  /** Takes a multiple of its conjugate away from each value. */
  void subtractConjugate(Complex factor) {
    int count = factor.abs() > 0 ? length() : 0;
    for (int i = 0; i < count; i++) {
      double real = re[i];
      re[i] -= factor.getReal() * real + factor.getImaginary() * im[i];
      im[i] -= factor.getImaginary() * real - factor.getReal() * im[i];
    }
  }

  void conjugate() {
    Arrays.setAll(im, i -> -im[i]);
  }

  void multiply(int index, double factorRe, double factorIm) {
    double product = re[index] * factorRe - im[index] * factorIm;
    im[index] = re[index] * factorIm + im[index] * factorRe;
    re[index] = product;
  }

  void multiply(Complex factor) {
    for (int i = 0; i < length(); i++) {
      multiply(i, factor.getReal(), factor.getImaginary());
    }
  }

  /** Multiplies value i by exp(−jω((start + i) mod period)). */
  void shiftDown(double omega, int start, int period) {
    for (int i = 0; omega != 0 && i < length(); i++) {
      double angle = -omega * Math.floorMod(start + i, period);
      multiply(i, StrictMath.cos(angle), StrictMath.sin(angle));
    }
  }
}
