package org.fibair.capture.frontend;

import org.fibair.numerics.Fourier;

/** Finds the peak of a power spectrum. */
final class SpectralPeak {
  private SpectralPeak() {}

  static int highest(double[] power) {
    int peak = 0;
    for (int k = 1; k < power.length; k++) {
      peak = power[k] > power[peak] ? k : peak;
    }
    return peak;
  }

  /** Returns a peak's frequency in cycles per sample, by a parabola through three magnitudes. */
  static double frequency(double[] power, int peak) {
    int size = power.length;
    double left = Math.sqrt(power[(peak + size - 1) % size]);
    double right = Math.sqrt(power[(peak + 1) % size]);
    double bend = 2 * Math.sqrt(power[peak]) - left - right;
    return (Fourier.frequency(peak, size) + (bend > 0 ? (right - left) / (2 * bend) : 0)) / size;
  }
}
