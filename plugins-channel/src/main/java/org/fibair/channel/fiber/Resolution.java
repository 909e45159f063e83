package org.fibair.channel.fiber;

/**
 * The sample rates and steps that a system needs. docs/channels.md derives the rules, and
 * docs/performance.md gives their measured error.
 */
final class Resolution {
  /** The mean Kerr rotation in rad that earns one more step. */
  private static final double PHASE_PER_STEP = 3e-3;

  /** Spurious noise may reach this share of the true noise, which costs 0.0006 bit. */
  private static final double SPURIOUS_SHARE = 4e-4;

  /**
   * The bound on s γ'P h² / h₀, where s is the nonlinear share of the noise. Splitting was measured
   * to raise a rate by 6 bit times that number.
   */
  private static final double SPLITTING = 0.0015 / 6;

  /** From this s γ'P h₀ on, products that alias into the interferers show in a rate. */
  private static final double SECOND_ORDER = 7e-4;

  /** What is left of the interference after phase tracking, in {@link SpuriousMixing#scale}s. */
  private static final double INTERFERENCE = 1.7;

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
   * The sample rate in Hz that keeps aliases out of the receiver's band. The Kerr effect spreads a
   * band ±b over ±3b.
   */
  double safeSampleRate() {
    double half = broadened(comb.bandwidth(), system.totalPower()) / 2;
    return Math.max(leastSampleRate(), 3 * half + receivedEdge());
  }

  /** The sample rate in Hz on the fiber. At high power it keeps the interferers clean as well. */
  double sampleRate() {
    double strength = nonlinearShare() * fiber.kerr() * system.totalPower() * mixingLimit();
    return strength > SECOND_ORDER
        ? Math.max(safeSampleRate(), 2 * broadened(comb.bandwidth(), system.totalPower()))
        : safeSampleRate();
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
    GradedSteps strict = strictSteps(system.totalPower(), comb.bandwidth(), nonlinearShare());
    if (fiber.beta2() == 0 || fiber.gamma() == 0) {
      return strict;
    }
    return mixing().relax(strict, SPURIOUS_SHARE * (linearNoise() + interference()));
  }

  /** The steps of backpropagation. It runs on few samples, so it takes no shortcut. */
  GradedSteps receiverSteps() {
    return strictSteps(system.launchPower(), comb.channelBandwidth(), 1);
  }

  private GradedSteps strictSteps(double power, double bandwidth, double nonlinearShare) {
    double rotation = fiber.kerr() * power;
    double mixing = 1 / SpuriousMixing.limit(fiber.beta2(), broadened(bandwidth, power));
    return new GradedSteps(
        rotation / PHASE_PER_STEP,
        Math.sqrt(nonlinearShare * rotation * mixing / SPLITTING),
        mixing);
  }

  /** The share s of the noise that is nonlinear, or 1 where there is no estimate. */
  private double nonlinearShare() {
    double interference = interference();
    return interference > 0 ? interference / (interference + linearNoise()) : 1;
  }

  /** The noise of amplifiers and transceiver in W/Hz per polarization. */
  private double linearNoise() {
    double streamRate = comb.symbolRate() / comb.layout().count();
    return (system.aseVariance() + system.transceiverVariance()) / streamRate;
  }

  /** Roughly the additive noise from other channels in W/Hz per polarization, or zero. */
  private double interference() {
    return comb.channels() == 1 || fiber.beta2() == 0 ? 0 : INTERFERENCE * mixing().scale();
  }

  private SpuriousMixing mixing() {
    return new SpuriousMixing(fiber, system.totalPower(), comb.bandwidth());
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
