package org.fibair.channel.fiber;

import org.fibair.api.Randomness;
import org.fibair.api.Symbols;
import org.fibair.channel.fiber.solver.Numerics;
import org.fibair.channel.fiber.solver.StepChain;
import org.fibair.channel.fiber.wdm.Comb;
import org.fibair.channel.fiber.wdm.FiberSystem;
import org.fibair.channel.fiber.wdm.Spectrum;
import org.fibair.channel.kernel.Field;
import org.fibair.channel.kernel.Kernels;
import org.fibair.channel.kernel.Steps;
import org.fibair.channel.source.Draws;

/**
 * The receiver up to the detector (the paper's section II-B): band-pass filter, local oscillator,
 * backpropagation or dispersion compensation, matched filter, one sample per symbol. The mean
 * rotation stays, for the surrogate to fit.
 */
final class FrontEnd {
  private final FiberSystem system;
  private final Numerics numerics;
  private final Steps backward;

  FrontEnd(FiberSystem system, Numerics numerics) {
    this.system = system;
    this.numerics = numerics;
    this.backward =
        system.backpropagates()
            ? StepChain.backward(system.fiber(), numerics.receiverSteps())
            : Steps.builder().build();
  }

  /** The number of backpropagation steps. */
  int steps() {
    return backward.count();
  }

  /** The received symbols, each at the index at which it was sent. Consumes the field. */
  Symbols receive(Field field, Randomness randomness) {
    Comb comb = system.comb();
    Spectrum channel =
        system
            .transceiver()
            .laser()
            .disturb(select(field), comb.binWidth(), randomness.stream("local oscillator"));
    Symbols symbols = comb.layout().demodulate(compensate(channel));
    double noise = system.transceiverVariance();
    return noise > 0
        ? Draws.withNoise(symbols, noise, randomness.stream("transceiver noise"))
        : symbols;
  }

  /** Filters the received channel and moves into its frame, of frequency and of time. */
  private Spectrum select(Field field) {
    Comb comb = system.comb();
    int centre = comb.centre(comb.received());
    int bins = numerics.receiverSamples();
    long passband = Math.round(system.transceiver().bandwidth() / comb.binWidth());
    int width = (int) Math.min(passband, Math.min(bins, field.samples()));
    Spectrum channel = Spectrum.consume(field).band(centre, width, bins);
    if (centre != 0) {
      // Of the dispersion (k + centre)², all but k² is the channel's delay and carrier phase.
      double curvature = curvature();
      channel.rotate(k -> -curvature * centre * (centre + 2.0 * k));
    }
    return channel;
  }

  private Spectrum compensate(Spectrum channel) {
    if (!system.backpropagates()) {
      double curvature = curvature();
      channel.rotate(k -> -curvature * k * k);
      return channel;
    }
    Field field = channel.intoField();
    Kernels.create(field.samples(), field.polarizations(), numerics.precision())
        .propagate(field, field.samples() * system.comb().binWidth(), backward);
    return Spectrum.consume(field);
  }

  /** The link rotates the line at bin k by this times k², in rad. */
  private double curvature() {
    double omega = 2 * Math.PI * system.comb().binWidth();
    return system.fiber().beta2() * system.fiber().length() * omega * omega / 2;
  }
}
