package org.fibair.capture;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.fibair.api.channel.ChannelContext;
import org.fibair.capture.Carrier.Run;
import org.fibair.capture.Split.Block;

/**
 * Tells where the alignment of the training blocks does not hold. It reads test data, but only to
 * warn.
 */
final class AlignmentAudit {
  /** In rad: a cycle slip is a quarter turn or more, and a laser takes far longer for this. */
  private static final double JUMP = 1;

  /** A window shows its phase if the symbols explain this many times what chance does. */
  private static final double CLEAR = 25;

  private final Replay replay;
  private final ChannelContext context;
  private final String place;

  AlignmentAudit(Replay replay, ChannelContext context) {
    this.replay = replay;
    this.context = context;
    this.place = replay.capture().received().place();
  }

  /** Tells lost symbols from a cycle slip, and both from a phase that merely wanders. */
  void checkTestBlocks() {
    List<Block> test = replay.split().test();
    List<Block> astray =
        test.stream().filter(block -> runs(block).anyMatch(AlignmentAudit::isAstray)).toList();
    if (astray.isEmpty()) {
      return;
    }
    String finding =
        "%s: %s of %s test sequences stray from the alignment found in training"
            .formatted(place, astray.size(), test.size());
    if (astray.stream().anyMatch(block -> runs(block).anyMatch(AlignmentAudit::isLost))) {
      context.warn(
          finding
              + ", through slipped symbols or a fading signal. The rates stay lower bounds, but loose"
              + " ones. For a clock offset, give --symbol-rate and --sample-rate; for separate"
              + " recordings, save each as a row of its own.");
      return;
    }
    String remedy =
        " SIC and JDD follow the phase with the surrogate wiener. The AWGN receiver does not, and its rate is a loose bound.";
    IntStream.range(0, replay.link().streams())
        .flatMap(stream -> firstJump(stream).stream())
        .min()
        .ifPresentOrElse(
            symbol ->
                context.warn(
                    "%s, and the phase jumps near symbol %s, as in a cycle slip.%s"
                        .formatted(finding, symbol, remedy)),
            () -> context.note(finding + ", in their phase alone." + remedy));
  }

  /** Warns of a start that is far noisier than the rest. */
  void checkStart() {
    Transient.end(replay, replay.alignment().firstToArrive(replay.capture().sent()))
        .ifPresent(
            end ->
                context.warn(
                    "%s: the first symbols are far noisier than the rest, as while an equalizer converges, and lower the rates. Leave them out with --skip %s or more."
                        .formatted(place, end)));
  }

  private Stream<Run> runs(Block block) {
    return IntStream.range(0, replay.link().streams())
        .mapToObj(s -> new Run(0, replay.sent(block, s), replay.received(block, s)));
  }

  private static boolean isAstray(Run run) {
    Segment x = run.sent();
    double gain = run.received().timesConjugate(x).sum(0, x.length()).getReal() / x.energy();
    return gain < 0.85 - 4 * Math.sqrt(noise(run) / x.length()) - 1.0 / Math.sqrt(x.length());
  }

  /** Whether the symbols are missing even at each window's own phase. */
  private static boolean isLost(Run run) {
    double noise = noise(run);
    double error = Math.sqrt(2 * (noise + noise * noise / Carrier.WINDOW) / run.sent().length());
    return Math.pow(Carrier.gain(List.of(run)), 2) < 0.6 - 4 * error;
  }

  private static double noise(Run run) {
    return Math.max(0, run.received().energy() / run.sent().energy() - 1);
  }

  /** Compares windows that are one apart, since a jump blurs the one that it falls in. */
  private OptionalInt firstJump(int stream) {
    Complex earlier = Complex.ZERO;
    Complex latest = Complex.ZERO;
    for (Block block :
        Stream.concat(replay.split().training().stream(), replay.split().test().stream())
            .sorted(Comparator.comparingInt(Block::record).thenComparingInt(Block::start))
            .toList()) {
      Segment x = replay.sent(block, stream);
      Segment y = replay.received(block, stream);
      Segment products = y.timesConjugate(x);
      double chance =
          Carrier.residual(x, y).energy() * x.energy() * Carrier.WINDOW / x.length() / x.length();
      for (int from = 0; from + Carrier.WINDOW <= x.length(); from += Carrier.WINDOW) {
        Complex window = products.sum(from, from + Carrier.WINDOW);
        window = Math.pow(window.abs(), 2) > CLEAR * chance ? window : Complex.ZERO;
        Complex turn = window.multiply(earlier.conjugate());
        if (turn.abs() > 0 && Math.abs(turn.getArgument()) > JUMP) {
          return OptionalInt.of(replay.arrival(block) + from);
        }
        earlier = latest;
        latest = window;
      }
    }
    return OptionalInt.empty();
  }
}
