package org.fibair.capture;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.capture.EntropyProbe.Shortfall;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * Checks that a rate on a capture is a lower bound: the sent symbols must be independent draws from
 * the campaign's constellation. It reads test data, but only to refuse or to warn.
 */
final class Audit {
  private static final int SAMPLE = 1 << 16;
  private static final int MIN_PERIOD = 256;
  private static final double SIGNIFICANT = 6;

  /**
   * In bit: a significant difference above the first draws a warning, a shortfall above the second
   * a refusal.
   */
  private static final double NOTICEABLE = 0.005;

  private static final double INTOLERABLE = 0.05;

  /** In bit: a grid this much finer than the noise is as good as a continuum. */
  private static final double GRID_MARGIN = 3;

  private final Replay replay;
  private final Signal signal;
  private final Consumer<String> warnings;

  Audit(Replay replay, Consumer<String> warnings) {
    this.replay = replay;
    this.signal = replay.capture().sent();
    this.warnings = warnings;
  }

  /** Checks the sent symbols against a constellation at a power in W for each stream. */
  void checkEntropy(Constellation constellation, double power) {
    OptionalInt period =
        IntStream.range(0, signal.streams())
            .flatMap(s -> Repetition.period(signal, s).stream())
            .min();
    period.ifPresent(this::reportRepetition);
    List<Block> blocks = replay.split().test();
    int distinct = period.orElse(Integer.MAX_VALUE);
    int length = Math.min(replay.split().length(), distinct);
    judge(
        EntropyProbe.ofMemory(
            IntStream.range(0, signal.streams())
                .mapToObj(s -> replay.symbols().payload(blocks.get(0), s, Math.min(length, SAMPLE)))
                .toList()),
        "depend on their neighbours or on the other polarization",
        "Give independent symbols, one sample each, from before the pulse shaping.");
    Segment sample = sample(blocks.subList(0, Math.min(blocks.size(), distinct / length)), length);
    if (!(constellation instanceof Points)) {
      checkContinuum(sample);
    }
    judge(
        EntropyProbe.ofDistribution(sample, constellation, power, replay.link().isReal()),
        constellation instanceof CircularGaussian
            ? "are not Gaussian"
            : "are not distributed as the constellation is",
        "Give the constellation that was sent, with its probabilities; name pilots with --pilots; remove padding;"
            + " and check that sent and received are not swapped.");
  }

  /** Warns of test blocks on which the alignment of the training blocks does not hold. */
  void checkAlignment() {
    List<Block> test = replay.split().test();
    long astray = test.stream().filter(this::isAstray).count();
    if (astray > 0) {
      warnings.accept(
          ("%s: %s of %s test sequences stray from the alignment found in training, through a"
                  + " drifting phase or slipped symbols. The rates stay lower bounds, but loose"
                  + " ones. For a laser's phase, try the surrogate wiener; for a clock offset, give --symbol-rate and --sample-rate; for separate recordings,"
                  + " save each as a row of its own.")
              .formatted(replay.capture().received().place(), astray, test.size()));
    }
  }

  /** Warns of a start that is far noisier than the rest. */
  void checkStart() {
    Transient.end(replay, replay.alignment().firstToArrive(signal))
        .ifPresent(
            end ->
                warnings.accept(
                    "%s: the first symbols are far noisier than the rest, as while an equalizer converges, and lower the rates. Leave them out with --skip %s or more."
                        .formatted(replay.capture().received().place(), end)));
  }

  /** Warns of pilots that the campaign takes for data. */
  void checkPilots() {
    PilotSearch.find(signal).stream()
        .findFirst()
        .ifPresent(
            pilots ->
                warnings.accept(
                    "%s: one symbol in %s looks like a pilot, and rating it as data makes a rate too high. Set the channel's pilots, or pilots = off."
                        .formatted(signal.place(), pilots.period())));
  }

  private boolean isAstray(Block block) {
    for (int stream = 0; stream < signal.streams(); stream++) {
      Segment x = replay.sent(block, stream);
      Segment y = replay.received(block, stream);
      double gain = y.timesConjugate(x).sum(0, x.length()).getReal() / x.energy();
      if (gain
          < 0.85
              - 4 * Math.sqrt(Math.max(0, y.energy() / x.energy() - 1) / x.length())
              - 1.0 / Math.sqrt(x.length())) {
        return true;
      }
    }
    return false;
  }

  private void reportRepetition(int period) {
    String finding = "%s: the sent symbols repeat after %s".formatted(signal.place(), period);
    if (period < MIN_PERIOD) {
      throw new InputException(
          finding
              + ", so they carry no information and a rate would be no lower bound. Send a pattern"
              + " of thousands of random symbols.");
    }
    warnings.accept(
        finding
            + ". The rates assume independent symbols, and hold only as far as this pattern is"
            + " typical of them; training and test share it, and the intervals are too narrow."
            + " Send a longer pattern.");
  }

  private void judge(Shortfall shortfall, String finding, String remedy) {
    if (Math.abs(shortfall.bits()) > NOTICEABLE + SIGNIFICANT * shortfall.error()) {
      String message =
          String.format(
              Locale.ROOT,
              "%s: the sent symbols %s, which would make a rate too %s by about %.2f bit. %s",
              signal.place(),
              finding,
              shortfall.bits() > 0 ? "high" : "low",
              Math.abs(shortfall.bits()),
              remedy);
      if (shortfall.bits() > INTOLERABLE) {
        throw new InputException(message);
      }
      warnings.accept(message);
    }
  }

  private void checkContinuum(Segment sample) {
    double entropy = EntropyProbe.collisionEntropy(sample);
    if (entropy < EntropyProbe.log2(1 + snr(replay.split().test().get(0))) + GRID_MARGIN) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: the sent symbols take few values (about %.1f bit), and a rate for a continuous"
                  + " constellation would be no lower bound. Give the points that were sent, and"
                  + " name pilots with --pilots, and remove padding.",
              signal.place(),
              entropy));
    }
  }

  /** Returns the SNR for a receiver that knows the complex gain of each short window. */
  private double snr(Block block) {
    Segment x = replay.sent(block, 0);
    Segment y = replay.received(block, 0);
    double noise = Carrier.residual(x, y).energy();
    return (y.energy() - noise) / Math.max(Double.MIN_NORMAL, noise);
  }

  /** Picks symbols from all blocks, at random so as not to beat with a frame structure. */
  private Segment sample(List<Block> blocks, int length) {
    long remaining =
        (long) blocks.size() * signal.streams() * replay.link().pilots().payload(length);
    Segment sample = Segment.zeros((int) Math.min(SAMPLE, remaining));
    SplittableRandom random = new SplittableRandom(1);
    int taken = 0;
    for (Block block : blocks) {
      for (int stream = 0; stream < signal.streams(); stream++) {
        Segment x = replay.symbols().payload(block, stream, length);
        for (int i = 0; i < x.length(); i++) {
          if (random.nextLong(remaining--) < sample.length() - taken) {
            sample.re()[taken] = x.re()[i];
            sample.im()[taken++] = x.im()[i];
          }
        }
      }
    }
    return sample;
  }
}
