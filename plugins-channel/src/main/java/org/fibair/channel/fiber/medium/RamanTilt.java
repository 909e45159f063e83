package org.fibair.channel.fiber.medium;

/**
 * Raman scattering within a band of even power, under a gain that rises linearly with the distance
 * in frequency. At z within a span, the power at the offset f is multiplied by
 *
 * <pre>ρ(z, f) = exp(−x f) · (xB/2) / sinh(xB/2),  x = P C_r L_eff(z),</pre>
 *
 * <p>which keeps the total. A filter after each amplifier divides signal and noise by ρ(L, f).
 *
 * @param slope C_r in 1/(W·m·Hz)
 * @param power P in W, of all channels in one mode
 * @param bandwidth B in Hz
 */
public record RamanTilt(double slope, double power, double bandwidth) {
  private static final int CELLS = 64;
  private static final int BISECTIONS = 50;

  /** x in 1/Hz, at {@code z} m into a span. */
  public double exponent(Span span, double z) {
    return power * slope * span.effectiveLength(0, z);
  }

  /** ρ at {@code z} m into a span, an offset in Hz above the middle of the band. */
  public double gain(Span span, double z, double offset) {
    return gain(exponent(span, z), offset);
  }

  private double gain(double x, double offset) {
    double half = x * bandwidth / 2;
    return half == 0 ? 1 : Math.exp(-x * offset) * half / Math.sinh(half);
  }

  /** The span without scattering whose effective length is that of this span at an offset in Hz. */
  public Span equivalent(Span span, double offset) {
    // ρ depends on z through L_eff(z) alone, so ∫ p ρ dz is L_eff times the mean of ρ over x.
    double sum = 0;
    for (int cell = 0; cell < CELLS; cell++) {
      sum += gain(exponent(span, span.length()) * (cell + 0.5) / CELLS, offset);
    }
    double target = span.effectiveLength(0, span.length()) * sum / CELLS;
    // A channel that gains more than it loses is given a span without loss.
    double low = 0;
    double high = 1 / target;
    for (int i = 0; i < BISECTIONS; i++) {
      double decay = (low + high) / 2;
      if (-Math.expm1(-decay * span.length()) / decay > target) {
        low = decay;
      } else {
        high = decay;
      }
    }
    return new Span(span.length(), low, span.distributedNoise(), span.lumpedNoise());
  }

  /** The ratio in dB between the two edges of the band, at the end of a span. */
  public double decibels(Span span) {
    return 10 / Math.log(10) * exponent(span, span.length()) * bandwidth;
  }
}
