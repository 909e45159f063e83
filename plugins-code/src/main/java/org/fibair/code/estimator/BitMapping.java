package org.fibair.code.estimator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.fibair.api.code.Code;
import org.fibair.code.ParityChecks;

/**
 * Decides which bit of which symbol carries each bit of a codeword. Parity goes to the levels that
 * may carry it. The best protected data bits go to the least reliable levels that their checks can
 * bear: a check with many doubtful bits tells none of them anything.
 */
final class BitMapping {
  /** The equivocation in bit that the heavy columns may add to a check, found by simulation. */
  private static final double BEARABLE = 1.9;

  private final int bits;
  private final int[] parityLevels;
  private final double[] shares;

  /** Takes the levels that may carry parity, in the order in which to fill them. */
  BitMapping(Labelling labelling, int[] parityLevels) {
    bits = labelling.bits();
    this.parityLevels = parityLevels;
    shares = labelling.errorShares();
  }

  /** Returns how many bits of a label may be parity. */
  int parityLevels() {
    return parityLevels.length;
  }

  /** Returns whether the parity of a code finds room in a frame, beside some data. */
  boolean fits(Code code, int symbols) {
    int parity = code.length() - code.dimension();
    return parity <= symbols * parityLevels.length && parity < symbols * bits;
  }

  /** Returns symbol × bits + level for each position of a code that fills whole symbols. */
  int[] slots(Code code) {
    int symbols = code.length() / bits;
    int[] levels = new int[code.length()];
    int[] room = new int[bits];
    Arrays.fill(room, symbols);
    for (int position = code.dimension(); position < levels.length; position++) {
      levels[position] = parityLevels[(position - code.dimension()) / symbols];
      room[levels[position]]--;
    }
    int[] worstFirst =
        IntStream.range(0, bits)
            .boxed()
            .sorted(Comparator.comparingDouble(level -> -shares[level]))
            .flatMapToInt(level -> IntStream.range(0, room[level]).map(k -> level))
            .toArray();
    placeData(code, worstFirst, levels);
    // A fixed interleaver keeps a code's structure apart from the symbols' order in time.
    Random random = new Random(1);
    int[][] orders = new int[bits][];
    Arrays.setAll(orders, level -> shuffled(symbols, random));
    int[] used = new int[bits];
    int[] slots = new int[levels.length];
    Arrays.setAll(slots, at -> orders[levels[at]][used[levels[at]]++] * bits + levels[at]);
    return slots;
  }

  private void placeData(Code code, int[] worstFirst, int[] levels) {
    int[] weights = new ParityChecks(code.length(), code.checks()).columnWeights();
    int data = code.dimension();
    int[] heaviestFirst =
        IntStream.range(0, data)
            .mapToLong(position -> (long) -weights[position] << 32 | position)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    int usual = weights[heaviestFirst[data / 2]];
    int heavy = (int) Arrays.stream(heaviestFirst).filter(at -> weights[at] > usual).count();
    // Near its limit, a code faces as much equivocation as it has parity. Per check, a bit of a
    // level then brings that level's share, divided by the number of symbols.
    double limit = BEARABLE * code.length() / bits;
    int low = 0;
    int high = data - heavy;
    while (low < high) {
      int offset = (low + high) >>> 1;
      double load = 0;
      for (int k = 0; k < heavy; k++) {
        load += (weights[heaviestFirst[k]] - usual) * shares[worstFirst[offset + k]];
      }
      if (load <= limit || shares[worstFirst[offset]] < 1.2 * shares[worstFirst[data - 1]]) {
        high = offset;
      } else {
        low = offset + 1;
      }
    }
    for (int k = 0; k < data; k++) {
      int rank = k < heavy ? low + k : k < heavy + low ? k - heavy : k;
      levels[heaviestFirst[k]] = worstFirst[rank];
    }
  }

  /** Returns the numbers below a count in random order. */
  static int[] shuffled(int count, Random random) {
    int[] order = new int[count];
    for (int k = 0; k < count; k++) {
      int other = random.nextInt(k + 1);
      order[k] = order[other];
      order[other] = k;
    }
    return order;
  }
}
