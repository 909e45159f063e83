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

  /** x in 1/Hz, at {@code z} m into a span. */
  public double exponent(Span span, double z) {
    return power * slope * span.effectiveLength(0, z);
  }

  /** ρ at {@code z} m into a span, an offset in Hz above the middle of the band. */
  public double gain(Span span, double z, double offset) {
    double x = exponent(span, z);
    double half = x * bandwidth / 2;
    return half == 0 ? 1 : Math.exp(-x * offset) * half / Math.sinh(half);
  }

  /** The ratio in dB between the two edges of the band, at the end of a span. */
  public double decibels(Span span) {
    return 10 / Math.log(10) * exponent(span, span.length()) * bandwidth;
  }
}
