package org.fibair.channel.fiber.medium;

/**
 * A stretch of fiber that starts at the launch power, with the amplifier that restores it.
 *
 * @param length in m
 * @param decay in 1/m: the power at z is exp(−decay·z) times the launch power
 * @param distributedNoise in W/Hz per polarization, added evenly along the span
 * @param lumpedNoise in W/Hz per polarization, added at its end
 */
public record Span(double length, double decay, double distributedNoise, double lumpedNoise) {

  /** The power at {@code z} m, relative to the launch power. */
  public double power(double z) {
    return Math.exp(-decay * z);
  }

  /** The integral of {@link #power} over {@code step} m from {@code start}. */
  public double effectiveLength(double start, double step) {
    return decay == 0 ? step : -power(start) * Math.expm1(-decay * step) / decay;
  }
}
