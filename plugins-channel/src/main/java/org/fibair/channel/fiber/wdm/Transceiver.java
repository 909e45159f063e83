package org.fibair.channel.fiber.wdm;

/**
 * What the two ends of the link are made of.
 *
 * @param laser each transmitter's, and the receiver's local oscillator
 * @param noiseRatio the back-to-back noise power over the signal power
 * @param bandwidth of the receiver's band-pass filter in Hz
 * @param compensation what the receiver undoes
 */
public record Transceiver(
    Laser laser, double noiseRatio, double bandwidth, Compensation compensation) {

  /** What the receiver undoes before its matched filter. */
  public enum Compensation {
    BACKPROPAGATION,
    DISPERSION
  }
}
