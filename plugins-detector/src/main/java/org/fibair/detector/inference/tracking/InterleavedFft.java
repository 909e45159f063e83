package org.fibair.detector.inference.tracking;

import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The discrete Fourier transform, in place on interleaved real and imaginary parts. */
public final class InterleavedFft {
  static {
    // Sequences already occupy every core.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final DoubleFFT_1D fft;

  public InterleavedFft(int length) {
    fft = new DoubleFFT_1D(length);
  }

  /** Returns the spectrum of real values. */
  public double[] ofReal(double[] values) {
    double[] spectrum = new double[2 * values.length];
    System.arraycopy(values, 0, spectrum, 0, values.length);
    if (values.length > 1) {
      fft.realForwardFull(spectrum);
    }
    return spectrum;
  }

  public void forward(double[] values) {
    fft.complexForward(values);
  }

  /** Sums the spectrum's waves, without dividing by the length. */
  public void backward(double[] spectrum) {
    fft.complexInverse(spectrum, false);
  }
}
