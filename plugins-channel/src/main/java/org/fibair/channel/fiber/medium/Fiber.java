package org.fibair.channel.fiber.medium;

import java.util.List;

/**
 * The medium: ∂x/∂z = −j (β₂/2) ∂²x/∂t² + j γ' p(z) ‖x‖² x + n, for a field x that is normalised by
 * the power profile p(z). With one polarization γ' = γ (the paper's section II-B); with two this is
 * the Manakov equation, and γ' = 8γ/9. With N strongly coupled modes, γ' = 8γ / (3 (2N + 1)).
 *
 * <p>The component exp(+jωt) lies ω above the middle optical frequency, and a length h multiplies
 * it by exp(+j (β₂ω²/2 + β₃ω³/6) h).
 *
 * @param spans from the transmitter to the receiver
 * @param beta2 β₂ in s²/m
 * @param gamma γ in 1/(W·m)
 * @param polarizations 1 or 2
 * @param wavelength in m, of the middle of the band
 * @param beta3 β₃ in s³/m
 * @param ramanSlope C_r in 1/(W·m·Hz), the rise of the Raman gain with the distance in frequency
 * @param modes N, each with all polarizations; γ is that of one mode alone
 * @param pmd in s/√m, the mean differential group delay over the root of the length
 */
public record Fiber(
    List<Span> spans,
    double beta2,
    double gamma,
    int polarizations,
    double wavelength,
    double beta3,
    double ramanSlope,
    int modes,
    double pmd) {
  /** c in m/s. */
  public static final double LIGHT_SPEED = 299_792_458;

  /** A fiber of one mode without slope, Raman scattering and PMD. */
  public Fiber(List<Span> spans, double beta2, double gamma, int polarizations, double wavelength) {
    this(spans, beta2, gamma, polarizations, wavelength, 0, 0, 1, 0);
  }

  /** The components of the field. Component {@code mode * polarizations + p} is polarization p. */
  public int components() {
    return modes * polarizations;
  }

  /** Whether the components mix at random, so that a receiver has to separate them. */
  public boolean isCoupled() {
    return modes > 1 || pmd > 0;
  }

  /** β₂ in s²/m at an offset in Hz above the middle frequency. */
  public double beta2At(double offset) {
    return beta2 + 2 * Math.PI * offset * beta3;
  }

  /** This fiber as one channel alone sees it, which lies an offset in Hz above the middle. */
  public Fiber seenFrom(double offset) {
    return new Fiber(
        spans, beta2At(offset), gamma, polarizations, wavelengthAt(offset), beta3, 0, modes, pmd);
  }

  /**
   * This fiber for a field in which exp(+jωt) lies ω below the middle optical frequency. With the
   * signs above, only such a field has its time running forward: in the other, which is its mirror
   * image, a positive β₃ sheds its ripples ahead of a pulse.
   */
  public Fiber mirrored() {
    return new Fiber(
        spans, beta2, gamma, polarizations, wavelength, -beta3, -ramanSlope, modes, pmd);
  }

  /** The wavelength in m at an offset in Hz above the middle frequency. */
  public double wavelengthAt(double offset) {
    return wavelength / (1 + offset * wavelength / LIGHT_SPEED);
  }

  /** L in m. */
  public double length() {
    return spans.stream().mapToDouble(Span::length).sum();
  }

  /** γ' in 1/(W·m). */
  public double kerr() {
    return polarizations == 2 ? gamma * 8 / (3 * (2 * modes + 1)) : gamma;
  }

  /** N_ASE at the receiver, in W/Hz per polarization. */
  public double noiseDensity() {
    return spans.stream().mapToDouble(span -> span.distributedNoise() + span.lumpedNoise()).sum();
  }

  /** The rotation in rad that a constant field of this power in W gathers along the link. */
  public double nonlinearPhase(double power) {
    return kerr() * power * spans.stream().mapToDouble(s -> s.effectiveLength(0, s.length())).sum();
  }

  /** Whether the power is the same all along the link. */
  public boolean lossless() {
    return spans.stream().allMatch(span -> span.decay() == 0);
  }

  /** The same fiber with ideal amplifiers. */
  public Fiber withoutNoise() {
    return withSpans(spans.stream().map(s -> new Span(s.length(), s.decay(), 0, 0)).toList());
  }

  public Fiber withSpans(List<Span> others) {
    return new Fiber(
        others, beta2, gamma, polarizations, wavelength, beta3, ramanSlope, modes, pmd);
  }
}
