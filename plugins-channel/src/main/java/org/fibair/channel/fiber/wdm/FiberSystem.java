package org.fibair.channel.fiber.wdm;

import org.fibair.channel.fiber.medium.Fiber;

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
    return fiber.noiseDensity() * comb.symbolRate() / comb.layout().count();
  }

  /** The transceiver's noise in W, in one stream. It is white, so all streams get the same. */
  public double transceiverVariance() {
    return transceiver.noiseRatio() * launchPower / (comb.layout().count() * fiber.polarizations());
  }

  /** Whether the receiver has a nonlinearity to undo, and does. */
  public boolean backpropagates() {
    return transceiver.compensation() == Transceiver.Compensation.BACKPROPAGATION
        && fiber.gamma() != 0;
  }
}
