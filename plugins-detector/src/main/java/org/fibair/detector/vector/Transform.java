package org.fibair.detector.vector;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The discrete Fourier transform, in place on interleaved real and imaginary parts. */
final class Transform {
  static {
    // Sequences already occupy every core.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final DoubleFFT_1D fft;

  Transform(int length) {
    fft = new DoubleFFT_1D(length);
  }

  /** Returns the spectrum of real values. */
  double[] ofReal(double[] values) {
    double[] spectrum = new double[2 * values.length];
    System.arraycopy(values, 0, spectrum, 0, values.length);
    if (values.length > 1) {
      fft.realForwardFull(spectrum);
    }
    return spectrum;
  }

  void forward(double[] values) {
    fft.complexForward(values);
  }

  /** Sums the spectrum's waves, without dividing by the length. */
  void backward(double[] spectrum) {
    fft.complexInverse(spectrum, false);
  }
}
