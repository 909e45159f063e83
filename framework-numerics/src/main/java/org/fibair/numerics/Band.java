package org.fibair.numerics;

/**
 * One polarization of a channel, as sinc subcarriers without gaps that repeat after {@code length}
 * symbols. Its spectrum is (real, imaginary) pairs in ascending frequency, scaled so that a line
 * has the mean power of a symbol.
 */
public record Band(int subcarriers, int length) {
  /** Returns the number of spectral lines. */
  public int lines() {
    return subcarriers * length;
  }

  /** Returns a line's frequency in symbol rates of the whole channel, between −½ and ½. */
  public double frequency(int line) {
    return (line + 0.5) / lines() - 0.5;
  }

  /** Returns the spectrum of symbols that are indexed by subcarrier, then time. */
  public double[] spectrum(double[][] re, double[][] im) {
    Fourier fourier = Fourier.of(length);
    double scale = 1 / Math.sqrt(length);
    double[] spectrum = new double[2 * lines()];
    for (int k = 0; k < subcarriers; k++) {
      double[] pairs = fourier.interleave(re[k], im[k]);
      fourier.forward(pairs);
      for (int bin = 0; bin < length; bin++) {
        spectrum[2 * line(k, bin)] = scale * pairs[2 * bin];
        spectrum[2 * line(k, bin) + 1] = scale * pairs[2 * bin + 1];
      }
    }
    return spectrum;
  }

  /** Writes the symbols that have a spectrum. */
  public void symbols(double[] spectrum, double[][] re, double[][] im) {
    Fourier fourier = Fourier.of(length);
    double scale = 1 / Math.sqrt(length);
    double[] pairs = new double[2 * length];
    for (int k = 0; k < subcarriers; k++) {
      for (int bin = 0; bin < length; bin++) {
        pairs[2 * bin] = scale * spectrum[2 * line(k, bin)];
        pairs[2 * bin + 1] = scale * spectrum[2 * line(k, bin) + 1];
      }
      fourier.backward(pairs);
      fourier.split(pairs, re[k], im[k]);
    }
  }

  private int line(int subcarrier, int bin) {
    return subcarrier * length + length / 2 + Fourier.frequency(bin, length);
  }
}
