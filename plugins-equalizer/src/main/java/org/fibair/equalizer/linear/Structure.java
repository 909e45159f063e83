package org.fibair.equalizer.linear;

import java.util.stream.IntStream;

/**
 * Which weights a filter has. Every needless one adds 1/N of the noise after N training symbols, so
 * the smallest structure that explains the data is the best.
 *
 * @param coupled the size of the groups of neighbouring streams that feed each other
 * @param wide whether I and Q have weights of their own; otherwise the filter is complex-linear
 * @param phases how many of the samples per symbol it uses: one, or all
 * @param regularisation added to the diagonal of the inputs' covariance, which is about 1
 */
record Structure(int coupled, boolean wide, int phases, double regularisation) {
  /** Returns the input rails of one group of streams. Q follows I. */
  int[] rails(RailLayout layout, int group) {
    int width = coupled * layout.parts();
    return IntStream.range(0, phases * width)
        .map(i -> layout.rail(i / width, group * coupled, 0) + i % width)
        .toArray();
  }

  int railCount(RailLayout layout) {
    return phases * coupled * layout.parts();
  }

  /** Returns the lag of a filter's n-th tap: 0, −1, 1, −2, … A shorter filter is thus a prefix. */
  static int lag(int tap) {
    return tap % 2 == 0 ? tap / 2 : -(tap + 1) / 2;
  }

  /** Undoes {@link #lag}. */
  static int tap(int lag) {
    return lag >= 0 ? 2 * lag : -2 * lag - 1;
  }
}
