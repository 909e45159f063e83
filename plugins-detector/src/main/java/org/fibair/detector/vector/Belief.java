package org.fibair.detector.vector;

/**
 * What a tracker concludes: y = x exp(jθ) + n, with Gaussian θ and n. It holds at the known and the
 * wanted symbols, until the tracker is next asked.
 */
final class Belief {
  /** The received symbols without their mean rotation and any interference that was predicted. */
  final Streams y;

  /** The mean of θ in rad. */
  final double[][] phase;

  /** The variance of θ in rad². */
  final double[][] variance;

  /** Each stream's variance of n in W. */
  final double[] noise;

  /** The angles of the {@link Crosstalk} that has been removed from y, in rad. */
  final double[][] crosstalk;

  /** Each stream's variance of the complex angle that is left, in rad². */
  final double[] crosstalkVariance;

  Belief(Streams y, double[] noise) {
    this.y = y;
    this.noise = noise.clone();
    crosstalk = new double[y.count()][y.length()];
    crosstalkVariance = new double[y.count()];
    phase = new double[y.count()][y.length()];
    variance = new double[y.count()][y.length()];
  }

  /** Returns the variance in W of what still leaks into a symbol from the other polarization. */
  double leak(int k, int t) {
    return crosstalkVariance[k] == 0 ? 0 : crosstalkVariance[k] * y.power(k ^ 1, t);
  }

  /** Writes the real and imaginary part of y exp(−jθ) − x at a known symbol. */
  void residual(KnownSymbols known, int k, int t, double[] out, int at) {
    double cos = Math.cos(phase[k][t]);
    double sin = Math.sin(phase[k][t]);
    out[at] = y.re[k][t] * cos + y.im[k][t] * sin - known.x.re[k][t];
    out[at + 1] = y.im[k][t] * cos - y.re[k][t] * sin - known.x.im[k][t];
  }
}
