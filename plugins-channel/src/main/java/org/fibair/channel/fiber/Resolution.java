package org.fibair.channel.fiber;

/**
 * The sample rates and steps that a system needs. docs/channels.md derives the rules, and
 * docs/performance.md gives their measured error.
 */
final class Resolution {
  /** The mean Kerr rotation in rad that earns one more step. */
  private static final double PHASE_PER_STEP = 3e-3;

  /** Spurious noise may reach this share of the true noise, which costs 0.001 bit. */
  private static final double SPURIOUS_SHARE = 7e-4;

  /** Backpropagation runs on few samples, so a margin on its steps costs next to nothing. */
  private static final double RECEIVER_MARGIN = 1.5;

  /** Broadening below this factor is within what the rules were measured with. */
  private static final double SLIGHT_BROADENING = 1.02;

  private final FiberSystem system;
  private final Fiber fiber;
  private final Comb comb;

  Resolution(FiberSystem system) {
    this.system = system;
    this.fiber = system.fiber();
    this.comb = system.comb();
  }

  /** The sample rate in Hz below which the signal or the receiver's band does not even fit. */
  double leastSampleRate() {
    return Math.max(comb.bandwidth(), 2 * receivedEdge());
  }

  /**
   * The sample rate in Hz on the fiber. The Kerr effect spreads a band ±b over ±3b, and none of
   * that may fold back into the receiver's band.
   */
  double sampleRate() {
    double half = broadened(comb.bandwidth(), system.totalPower()) / 2;
    return Math.max(leastSampleRate(), 3 * half + receivedEdge());
  }

  /** The sample rate in Hz of backpropagation, by the same rule for the one channel. */
  double receiverSampleRate() {
    double filter = system.transceiver().bandwidth();
    double half = broadened(comb.channelBandwidth(), system.launchPower()) / 2;
    return Math.max(filter, 3 * half + filter / 2);
  }

  /** The longest step in m on the fiber that makes no spurious four-wave mixing. */
  double mixingLimit() {
    return SpuriousMixing.limit(fiber.beta2(), comb.bandwidth());
  }

  /** The same for backpropagation. */
  double receiverMixingLimit() {
    return SpuriousMixing.limit(fiber.beta2(), comb.channelBandwidth());
  }

  /** The steps on the fiber. */
  GradedSteps steps() {
    return steps(system.totalPower(), comb.bandwidth());
  }

  /** The steps of backpropagation. */
  GradedSteps receiverSteps() {
    return steps(system.launchPower(), comb.channelBandwidth()).refined(RECEIVER_MARGIN);
  }

  private GradedSteps steps(double power, double bandwidth) {
    GradedSteps strict = GradedSteps.of(fiber, power, broadened(bandwidth, power), PHASE_PER_STEP);
    if (fiber.beta2() == 0 || fiber.gamma() == 0) {
      return strict;
    }
    return new SpuriousMixing(fiber, power, bandwidth).relax(strict, SPURIOUS_SHARE * noiseFloor());
  }

  /** The noise in W/Hz per polarization that even the best receiver is left with. */
  private double noiseFloor() {
    double streamRate = comb.symbolRate() / comb.layout().count();
    double linear = (system.aseVariance() + system.transceiverVariance()) / streamRate;
    return comb.channels() == 1
        ? linear
        : linear + new SpuriousMixing(fiber, system.totalPower(), comb.bandwidth()).scale();
  }

  private double receivedEdge() {
    return Math.abs(comb.receivedOffset()) + system.transceiver().bandwidth() / 2;
  }

  /**
   * The width in Hz of a flat spectrum with the mean square frequency that the field may reach.
   * Without dispersion, a Gaussian field's grows by the factor 1 + 4φ², for a mean rotation φ. With
   * it, the conserved Hamiltonian lets ⟨ω²⟩ grow by about γ'P / |β₂| in each span.
   */
  private double broadened(double bandwidth, double power) {
    if (fiber.gamma() == 0) {
      return bandwidth;
    }
    double meanSquare = Math.pow(2 * Math.PI * bandwidth, 2) / 12;
    double unchecked = 4 * Math.pow(fiber.nonlinearPhase(power), 2);
    double checked =
        Math.sqrt(fiber.spans().size())
            * fiber.kerr()
            * power
            / Math.abs(fiber.beta2())
            / meanSquare;
    double factor = Math.sqrt(1 + Math.min(unchecked, checked));
    return factor < SLIGHT_BROADENING ? bandwidth : factor * bandwidth;
  }
}
