package org.fibair.detector.inference.tracking;

/**
 * What a tracker concludes: y = x exp(jθ) + n, with Gaussian θ and n. It holds at the known and the
 * wanted symbols, until the tracker is next asked.
 */
public final class TrackedPhases {
  /** The received symbols without their mean rotation and any interference that was predicted. */
  public final SymbolArrays y;

  /** The mean of θ in rad. */
  public final double[][] phase;

  /** The variance of θ in rad². */
  public final double[][] variance;

  /** Each stream's variance of n in W. */
  public final double[] noise;

  /** The angles of the {@link Crosstalk} that has been removed from y, in rad. */
  public final double[][] crosstalk;

  /** Each stream's variance of the complex angle that is left, in rad². */
  public final double[] crosstalkVariance;

  public TrackedPhases(SymbolArrays y, double[] noise) {
    this.y = y;
    this.noise = noise.clone();
    crosstalk = new double[y.count()][y.length()];
    crosstalkVariance = new double[y.count()];
    phase = new double[y.count()][y.length()];
    variance = new double[y.count()][y.length()];
  }

  private TrackedPhases(TrackedPhases other, double[] noise) {
    y = other.y;
    this.noise = noise.clone();
    crosstalk = other.crosstalk;
    crosstalkVariance = other.crosstalkVariance;
    phase = other.phase;
    variance = other.variance;
  }

  /** Returns a view of this belief with other variances of n. */
  public TrackedPhases withNoise(double[] variances) {
    return new TrackedPhases(this, variances);
  }

  /** Returns the variance in W of what still leaks into a symbol from the other polarization. */
  public double leak(int k, int t) {
    return crosstalkVariance[k] == 0 ? 0 : crosstalkVariance[k] * y.power(k ^ 1, t);
  }

  /** Writes the real and imaginary part of y exp(−jθ) − x at a known symbol. */
  public void residual(KnownSymbols known, int k, int t, double[] out, int at) {
    double cos = Math.cos(phase[k][t]);
    double sin = Math.sin(phase[k][t]);
    out[at] = y.re[k][t] * cos + y.im[k][t] * sin - known.x.re[k][t];
    out[at + 1] = y.im[k][t] * cos - y.re[k][t] * sin - known.x.im[k][t];
  }
}
