package org.fibair.capture;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.Function;
import org.fibair.api.Symbols;
import org.fibair.capture.Split.Block;

/**
 * Finds a start of the record that is far noisier than the rest, as while an equalizer converges.
 */
final class Transient {
  /** The excess, in windows of the usual noise, that chance does not reach. */
  private static final double SIGNIFICANT = 5;

  private static final int REFERENCE_BLOCKS = 8;

  private Transient() {}

  /** Looks at the symbols as they were received. */
  static OptionalInt end(Replay replay, Block block) {
    return end(replay, block, any -> replay.sequence(any).received());
  }

  /**
   * Returns how many symbols to skip from the start of the received record, going by one block.
   *
   * @param block the first to arrive
   * @param received of that block and the training blocks, before an equalizer or behind it
   */
  static OptionalInt end(Replay replay, Block block, Function<Block, Symbols> received) {
    double[] usual =
        replay.split().training().stream()
            .filter(other -> !other.equals(block))
            .limit(REFERENCE_BLOCKS)
            .flatMapToDouble(other -> Arrays.stream(noise(replay, other, received.apply(other))))
            .sorted()
            .toArray();
    double[] first = noise(replay, block, received.apply(block));
    if (usual.length == 0 || first.length < 2) {
      return OptionalInt.empty();
    }
    // Without noise, rounding errors are no measure.
    double reference =
        Math.max(usual[usual.length / 2], 1e-6 * Carrier.WINDOW * replay.link().power(0));
    double excess = 0;
    double most = 0;
    int end = 0;
    for (int w = 0; w < first.length; w++) {
      excess += Math.min(first[w] / reference, 6) - 2;
      if (excess > most) {
        most = excess;
        end = w + 1;
      }
    }
    // What has sunk into the noise goes on decaying for a while.
    return most > SIGNIFICANT && first[0] > 2 * reference
        ? OptionalInt.of(replay.arrival(block) + end * Carrier.WINDOW * 5 / 4)
        : OptionalInt.empty();
  }

  /** Returns the error in each window that no turn of it removes. */
  private static double[] noise(Replay replay, Block block, Symbols received) {
    double[] noise = new double[replay.split().length() / Carrier.WINDOW];
    for (int stream = 0; stream < replay.link().streams(); stream++) {
      Segment x = replay.sent(block, stream);
      Segment y = new Segment(received.copyRe(stream), received.copyIm(stream));
      Carrier.removePhase(x, y);
      for (int i = 0; i < noise.length * Carrier.WINDOW; i++) {
        noise[i / Carrier.WINDOW] += y.distance(i, x, i);
      }
    }
    return noise;
  }
}
