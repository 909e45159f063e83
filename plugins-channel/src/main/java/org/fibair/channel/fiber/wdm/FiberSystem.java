package org.fibair.channel.fiber.wdm;

import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.RamanTilt;

/**
 * The physics of one point of a campaign, without any numerical choice.
 *
 * @param fiber the medium
 * @param comb the signal
 * @param transceiver the two ends
 * @param launchPower of one WDM channel in W
 */
public record FiberSystem(Fiber fiber, Comb comb, Transceiver transceiver, double launchPower) {

  /** The power in W of all WDM channels. */
  public double totalPower() {
    return comb.channels() * launchPower;
  }

  /** Each stream's power in W. */
  public double[] streamPowers() {
    return comb.layout().powers(launchPower);
  }

  /** σ_ASE² in W, in one stream after its matched filter. */
  public double aseVariance() {
    return noiseDensity(comb.receivedOffset()) * comb.symbolRate() / comb.layout().count();
  }

  /** The Raman scattering between the channels. */
  public RamanTilt tilt() {
    return new RamanTilt(
        fiber.ramanSlope(), totalPower() / fiber.modes(), comb.channels() * channelSlot());
  }

  /** N_ASE at the receiver in W/Hz per component, an offset in Hz above the middle frequency. */
  public double noiseDensity(double offset) {
    RamanTilt tilt = tilt();
    return fiber.spans().stream()
        .mapToDouble(s -> s.distributedNoise() + s.lumpedNoise() / tilt.gain(s, s.length(), offset))
        .sum();
  }

  private double channelSlot() {
    return comb.channels() == 1 ? comb.symbolRate() : comb.spacing();
  }

  /** The transceiver's noise in W, in one stream. It is white, so all streams get the same. */
  public double transceiverVariance() {
    return transceiver.noiseRatio() * launchPower / (comb.layout().count() * fiber.components());
  }

  /** Whether the receiver has a nonlinearity to undo, and does. */
  public boolean backpropagates() {
    return transceiver.compensation() == Transceiver.Compensation.BACKPROPAGATION
        && fiber.gamma() != 0;
  }
}
