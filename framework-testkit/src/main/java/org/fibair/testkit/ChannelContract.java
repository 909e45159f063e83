package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId;
import org.fibair.api.channel.WaveformPropagator;
import org.fibair.api.constellation.Points;
import org.junit.jupiter.api.Test;

/**
 * Checks that a channel's sequences are what its {@link Link} says. It is tried with Gaussian
 * symbols and with 16-QAM at −6 dBm, and may refuse one of them. Each block of settings costs about
 * 70 sequences, so give a fiber a short length.
 */
public abstract class ChannelContract extends PluginContract<ChannelPlugin> {
  /** For subclasses. */
  protected ChannelContract() {
    super(ChannelPlugin.class);
  }

  /** Returns the symbols per sequence and polarization to ask for. */
  protected int symbols() {
    return 256;
  }

  /**
   * Returns whether the channel replays recorded data. It then need not honour the constellation,
   * the launch power and the length, but must hold three sequences of each role.
   */
  protected boolean replaysRecordings() {
    return false;
  }

  @Test
  final void sequencesHaveTheShapeOfTheLink() {
    forEach(
        (bench, channel) -> {
          Link link = channel.link();
          assertRecordable(link.parameters());
          Sequence sequence = ChannelBench.simulate(channel, SequenceId.Role.TEST, 0);
          assertEquals(link.streams(), sequence.sent().streams(), "streams");
          assertEquals(link.length(), sequence.sent().length(), "symbols in a stream");
          assertEquals(link.hiddenTracks(), sequence.hidden().names(), "hidden tracks");
          for (int stream = 0; stream < link.streams(); stream++) {
            assertFinite(sequence.received(), stream);
            for (String name : link.hiddenTracks()) {
              assertEquals(
                  link.length(), sequence.hidden().track(name, stream).length, "length of " + name);
            }
          }
          if (!replaysRecordings()) {
            assertEquals(symbols(), link.length() * link.subcarriers(), "symbols per polarization");
          }
        });
  }

  @Test
  final void sentSymbolsHaveTheStatedPowerAndConstellation() {
    forEach(
        (bench, channel) -> {
          Link link = channel.link();
          List<Sequence> sequences = ChannelBench.simulate(channel, SequenceId.Role.TEST);
          double total = 0;
          for (int stream = 0; stream < link.streams(); stream++) {
            Sample sent = joined(sequences, Sequence::sent, stream, link.power(stream));
            sent.assertMean(1, sent::power, "power of stream " + stream + " over the stated one");
            if (!replaysRecordings() && bench.constellation() instanceof Points points) {
              sent.assertFrequencies(sent.count(points), points::probability);
            }
            total += link.power(stream);
          }
          if (!replaysRecordings()) {
            assertEquals(1, total / bench.launchPower(), 1e-9, "stated over launch power");
          }
        });
  }

  /** Otherwise the upper bound that reports draw from the stated noise would be none. */
  @Test
  final void noiseIsAtLeastAsStated() {
    forEach(
        (bench, channel) -> {
          Link link = channel.link();
          List<Sequence> sequences = ChannelBench.simulate(channel, SequenceId.Role.TEST);
          for (int stream = 0; stream < link.streams(); stream++) {
            Sample x = joined(sequences, Sequence::sent, stream, link.power(stream));
            Sample y = joined(sequences, Sequence::received, stream, link.power(stream));
            double stated = link.noiseVariance().orElse(0);
            double measured = distortion(x, y) * link.power(stream);
            assertFalse(
                measured < stated * (1 - Sample.SIGMAS / Math.sqrt(x.size)),
                "the link states noise of " + stated + " W, but all distortion is " + measured);
          }
        });
  }

  @Test
  final void noSequenceIsUsedTwice() {
    forEach(
        (bench, channel) -> {
          Set<Symbols> seen = new HashSet<>();
          for (SequenceId.Role role : SequenceId.Role.values()) {
            for (Sequence sequence : ChannelBench.simulate(channel, role)) {
              assertTrue(seen.add(sequence.received()), "a " + role + " sequence repeats another");
            }
          }
        });
  }

  @Test
  final void sameSeedGivesSameSequence() {
    forEachOutput(Repeatability::assertRepeats);
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachOutput(Repeatability::assertThreadSafe);
  }

  @Test
  final void waveformsKeepTheirShapeAndRepeat() {
    if (plugin() instanceof WaveformPropagator medium) {
      Bench bench = new Bench(Fixtures.gaussian(), 1, 256, PhaseProcess.NONE, 0);
      forEachAccepted(
          List.of(bench.test(0).sent(), bench.withPolarizations(2).test(0).sent()),
          (settings, field) ->
              medium.propagate(settings, field, 200e9, Fixtures.randomness(0), message -> {}),
          (field, propagate) -> {
            Symbols output = propagate.get();
            assertEquals(field.streams(), output.streams(), "polarizations of the waveform");
            assertEquals(field.length(), output.length(), "samples of the waveform");
            assertFinite(output, 0);
            assertTrue(output.equals(propagate.get()), "the same seed gave another waveform");
          });
    }
  }

  private static void assertFinite(Symbols values, int stream) {
    assertTrue(
        IntStream.range(0, values.length()).allMatch(i -> Double.isFinite(values.power(stream, i))),
        "a received value is not finite");
  }

  /** Returns mean |y/g − x|² for the mean complex gain g. */
  private static double distortion(Sample x, Sample y) {
    double xx = 0;
    double yy = 0;
    double re = 0;
    double im = 0;
    for (int i = 0; i < x.size; i++) {
      xx += x.power(i);
      yy += y.power(i);
      re += y.re[i] * x.re[i] + y.im[i] * x.im[i];
      im += y.im[i] * x.re[i] - y.re[i] * x.im[i];
    }
    return Math.max(0, xx * yy / (re * re + im * im) - 1) * xx / x.size;
  }

  private static Sample joined(
      List<Sequence> sequences, Function<Sequence, Symbols> side, int stream, double power) {
    List<Symbols> parts = sequences.stream().map(side).toList();
    return new Sample(
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.copyRe(stream))).toArray(),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.copyIm(stream))).toArray(),
        power);
  }

  private void forEach(BiConsumer<ChannelBench, Channel> check) {
    forEachFactory((bench, create) -> check.accept(bench, bench.calibrated(create.get())));
  }

  private void forEachOutput(Consumer<Supplier<IntFunction<Object>>> check) {
    forEachFactory(
        (bench, create) ->
            check.accept(
                () -> {
                  Channel channel = bench.calibrated(create.get());
                  return index -> ChannelBench.simulate(channel, SequenceId.Role.TEST, index);
                }));
  }

  private void forEachFactory(BiConsumer<ChannelBench, Supplier<Channel>> check) {
    ChannelPlugin plugin = plugin();
    forEachAccepted(
        Stream.of(Fixtures.gaussian(), Fixtures.qam())
            .map(constellation -> new ChannelBench(plugin, constellation, symbols()))
            .toList(),
        plugin::create,
        check);
  }
}
