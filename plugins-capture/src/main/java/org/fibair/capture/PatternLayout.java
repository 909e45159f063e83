package org.fibair.capture;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.fibair.io.signal.Signal;

/**
 * Which received samples carry which symbols of the sent pattern.
 *
 * @param perSymbol received samples for each symbol
 * @param stretches one for each record
 */
record PatternLayout(int perSymbol, List<Stretch> stretches) {
  /**
   * A run of symbols that arrived.
   *
   * @param sample the received index of the first
   * @param symbol its index in the pattern, which starts again after its end
   * @param length in symbols
   */
  record Stretch(int sample, int symbol, int length) {}

  /** Puts each received value at the sent one of the same index. */
  static PatternLayout oneToOne(Signal signal) {
    return new PatternLayout(
        1, Collections.nCopies(signal.records(), new Stretch(0, 0, signal.length())));
  }

  /** Returns the symbols that every record has. */
  int length() {
    return stretches.stream().mapToInt(Stretch::length).min().orElseThrow();
  }

  /** Leaves out what arrived within the first symbols of each received record. */
  PatternLayout skipping(int symbols, int pattern) {
    return map(s -> advance(s, Math.max(0, symbols - s.sample / perSymbol), pattern));
  }

  /**
   * Starts each record where a period of the pilots does. If the pattern is no whole number of
   * periods, they fall out of step at its end, and the longest pass through it is kept.
   */
  PatternLayout inStepWith(int period, int pattern) {
    return map(
        stretch -> {
          Stretch kept = stretch;
          if (pattern % period != 0) {
            int first = Math.min(stretch.length, pattern - stretch.symbol);
            int second = Math.min(stretch.length - first, pattern);
            kept = first >= second ? stretch : advance(stretch, first, pattern);
            kept = new Stretch(kept.sample, kept.symbol, Math.max(first, second));
          }
          return advance(kept, Math.floorMod(-kept.symbol, period), pattern);
        });
  }

  /** Returns the symbols of the pattern in the order in which they arrived. */
  Signal sent(Signal pattern) {
    int[] first = stretches.stream().mapToInt(Stretch::symbol).toArray();
    int period = pattern.length();
    return length() == period && Arrays.stream(first).allMatch(index -> index == 0)
        ? pattern
        : Views.reindexed(pattern, length(), (r, i) -> (first[r] + i) % period);
  }

  /** Returns the samples of those symbols. Those that the last symbol lacks repeat the last one. */
  Signal received(Signal record) {
    int[] first = stretches.stream().mapToInt(Stretch::sample).toArray();
    int last = record.length() - 1;
    return length() * perSymbol == record.length()
            && Arrays.stream(first).allMatch(index -> index == 0)
        ? record
        : Views.reindexed(record, length() * perSymbol, (r, i) -> Math.min(last, first[r] + i));
  }

  private Stretch advance(Stretch stretch, int symbols, int pattern) {
    int count = Math.min(symbols, stretch.length);
    return new Stretch(
        stretch.sample + count * perSymbol,
        (stretch.symbol + count) % pattern,
        stretch.length - count);
  }

  private PatternLayout map(UnaryOperator<Stretch> change) {
    return new PatternLayout(perSymbol, stretches.stream().map(change).toList());
  }
}
