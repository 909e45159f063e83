package org.fibair.channel.fiber;

import java.util.List;
import org.fibair.api.Randomness;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.SharedPropagation;
import org.fibair.api.channel.WaveformChannel;
import org.fibair.channel.fiber.solver.Numerics;
import org.fibair.channel.fiber.solver.Solver;
import org.fibair.channel.fiber.theory.CrossPhase;
import org.fibair.channel.fiber.theory.GaussianNoiseModel;
import org.fibair.channel.fiber.wdm.FiberSystem;
import org.fibair.channel.fiber.wdm.Spectrum;
import org.fibair.channel.fiber.wdm.Subcarriers;
import org.fibair.channel.fiber.wdm.Transmitter;
import org.fibair.channel.kernel.Kernels;

/** Transmitter, fiber and receiver front end in a row. */
final class FiberChannel implements SharedPropagation, WaveformChannel {
  /** Seconds per sample and polarization for all that is not a step. */
  private static final double OVERHEAD = 250e-9;

  /** The field, a transform's copy and tables, and the kernel's own copy and tables. */
  private static final long BYTES_PER_SAMPLE = 96;

  private final FiberSystem system;
  private final Numerics numerics;
  private final Transmitter transmitter;
  private final Solver solver;
  private final FrontEnd frontEnd;
  private final Link link;
  private final Object propagation;

  /** Takes in {@code values} all settings that bear on the field, but for the received channel. */
  FiberChannel(FiberSystem system, Numerics numerics, Object values, ChannelContext context) {
    propagation = system.shared() ? List.of(values) : List.of(values, system.comb().received());
    this.system = system;
    this.numerics = numerics;
    solver = numerics.solver();
    frontEnd = new FrontEnd(system, numerics);
    link = describe(context.constellation().kurtosis());
    transmitter = new Transmitter(system, context.source(link));
  }

  @Override
  public Link link() {
    return link;
  }

  @Override
  public Sequence simulate(SequenceId id, Randomness randomness) {
    return receive(propagate(randomness), randomness);
  }

  @Override
  public Object propagation() {
    return propagation;
  }

  @Override
  public List<Sequence> simulateTogether(
      SequenceId id, Randomness randomness, List<Channel> outputs) {
    Spectrum all = propagate(randomness);
    return outputs.stream()
        .map(output -> ((FiberChannel) output).receive(all, randomness))
        .toList();
  }

  @Override
  public Recording record(SequenceId id, Randomness randomness) {
    return record(propagate(randomness), randomness);
  }

  @Override
  public List<Recording> recordTogether(
      SequenceId id, Randomness randomness, List<WaveformChannel> outputs) {
    Spectrum all = propagate(randomness);
    return outputs.stream().map(output -> ((FiberChannel) output).record(all, randomness)).toList();
  }

  /** All channels at the end of the fiber. */
  private Spectrum propagate(Randomness randomness) {
    Spectrum launched = transmitter.launch(solver.bins(), randomness);
    return solver.propagate(launched, List.of(), randomness.stream("noise"));
  }

  private Sequence receive(Spectrum all, Randomness randomness) {
    return sequence(frontEnd.detect(all, randomness), randomness);
  }

  private Recording record(Spectrum all, Randomness randomness) {
    Spectrum detected = frontEnd.detect(all, randomness);
    Symbols waveform = frontEnd.waveform(detected, randomness);
    return new Recording(sequence(detected, randomness), waveform);
  }

  private Sequence sequence(Spectrum detected, Randomness randomness) {
    return new Sequence(transmitter.sent(randomness), frontEnd.symbols(detected, randomness));
  }

  @Override
  public double estimatedSecondsPerOutput() {
    return system.fiber().components()
        * (frontEnd.steps() * Kernels.stepSeconds(numerics.receiverSamples(), numerics.precision())
            + numerics.receiverSamples() * OVERHEAD);
  }

  @Override
  public double estimatedSeconds() {
    double lines = system.comb().bandwidth() / system.comb().binWidth();
    return system.fiber().components() * lines * OVERHEAD
        + solver.estimatedSeconds(0)
        + estimatedSecondsPerOutput();
  }

  @Override
  public long estimatedBytes() {
    return solver.estimatedBytes()
        + BYTES_PER_SAMPLE * system.fiber().components() * numerics.receiverSamples();
  }

  private Link describe(double kurtosis) {
    Subcarriers layout = system.comb().layout();
    Link.Builder facts =
        Link.builder(layout.polarizations(), layout.length(), system.streamPowers())
            .noiseVariance(system.aseVariance() + system.transceiverVariance())
            .symbolRate(system.comb().symbolRate())
            .wavelength(system.fiber().wavelengthAt(system.comb().receivedOffset()))
            .dispersion(system.fiber().beta2() * system.fiber().length())
            .waveform(frontEnd.describeWaveform())
            .parameter("ase-variance", system.aseVariance(), "W");
    solver.describe(facts);
    if (system.comb().channels() > 1) {
      facts.spacing(system.comb().spacing());
    }
    if (system.backpropagates()) {
      double oversampling = (double) numerics.receiverSamples() / layout.symbols();
      facts
          .parameter("backpropagation-samples-per-symbol", oversampling, "")
          .parameter("backpropagation-steps", frontEnd.steps(), "");
    }
    if (system.fiber().ramanSlope() > 0) {
      facts.parameter("raman-tilt", system.tilt().decibels(system.fiber().spans().get(0)), "dB");
    }
    new GaussianNoiseModel(system).snrDb().ifPresent(facts::estimatedSnrDb);
    CrossPhase.obstacle(system)
        .ifPresentOrElse(
            facts::whyNoPhase, () -> facts.phase(CrossPhase.process(system, kurtosis)));
    return facts.build();
  }
}
