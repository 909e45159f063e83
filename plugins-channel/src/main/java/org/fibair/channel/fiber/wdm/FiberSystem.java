package org.fibair.channel.fiber.wdm;

import java.util.HashMap;
import java.util.Map;
import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.RamanTilt;
import org.fibair.channel.fiber.medium.Span;

/**
 * The physics of one point of a campaign, without any numerical choice.
 *
 * @param fiber the medium
 * @param comb the signal
 * @param transceiver the two ends
 * @param launchPower of one WDM channel in W
 * @param shared whether one propagation serves every channel, so that nothing before the receiver
 *     may depend on which one is received
 */
public record FiberSystem(
    Fiber fiber, Comb comb, Transceiver transceiver, double launchPower, boolean shared) {

  /** A system whose propagation serves the received channel alone. */
  public FiberSystem(Fiber fiber, Comb comb, Transceiver transceiver, double launchPower) {
    this(fiber, comb, transceiver, launchPower, false);
  }

  /** The same system with the receiver at another channel. */
  public FiberSystem receiving(int channel) {
    Comb other =
        new Comb(comb.channels(), channel, comb.symbolRate(), comb.spacing(), comb.layout());
    return new FiberSystem(fiber, other, transceiver, launchPower, shared);
  }

  /**
   * The system to choose the fiber's numerics for. If all channels are to be served, that is the
   * lowest one's, which lies nearest to the aliases and has the least noise to hide errors in.
   */
  public FiberSystem mostDemanding() {
    return shared ? receiving(0) : this;
  }

  /** The system to choose the receiver's numerics for: the one on the {@link #receivedFiber}. */
  public FiberSystem asReceived() {
    return new FiberSystem(receivedFiber(), comb, transceiver, launchPower, shared);
  }

  /** A channel's distance from the one after which random streams are named. */
  public int streamDistance(int channel) {
    return channel - (shared ? (comb.channels() - 1) / 2 : comb.received());
  }

  /**
   * The fiber as the received channel alone sees it: with its own dispersion, and with the loss
   * that gives each span the effective length that it has under Raman scattering.
   */
  public Fiber receivedFiber() {
    double offset = comb.centre(comb.received()) * comb.binWidth();
    Fiber own = fiber.seenFrom(offset);
    if (fiber.ramanSlope() == 0) {
      return own;
    }
    RamanTilt tilt = tilt();
    Map<Span, Span> known = new HashMap<>();
    return own.withSpans(
        fiber.spans().stream()
            .map(span -> known.computeIfAbsent(span, s -> tilt.equivalent(s, offset)))
            .toList());
  }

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
