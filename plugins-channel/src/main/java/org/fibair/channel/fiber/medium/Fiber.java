package org.fibair.channel.fiber.medium;

import java.util.List;

/**
 * The medium: ∂x/∂z = −j (β₂/2) ∂²x/∂t² + j γ' p(z) ‖x‖² x + n, for a field x that is normalised by
 * the power profile p(z). With one polarization γ' = γ (the paper's section II-B); with two this is
 * the Manakov equation, and γ' = 8γ/9.
 *
 * @param spans from the transmitter to the receiver
 * @param beta2 β₂ in s²/m
 * @param gamma γ in 1/(W·m)
 * @param polarizations 1 or 2
 * @param wavelength in m, of the middle of the band
 */
public record Fiber(
    List<Span> spans, double beta2, double gamma, int polarizations, double wavelength) {
  /** c in m/s. */
  public static final double LIGHT_SPEED = 299_792_458;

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
    return polarizations == 2 ? gamma * 8 / 9 : gamma;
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
    List<Span> quiet = spans.stream().map(s -> new Span(s.length(), s.decay(), 0, 0)).toList();
    return new Fiber(quiet, beta2, gamma, polarizations, wavelength);
  }
}
