package org.fibair.constellation.matcher;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The trellis of enumerative sphere shaping: T(m, e, v) blocks of m levels have Σ w ≤ e and Σ u ≤
 * v,
 *
 * <pre>
 * T(m, e, v) = Σ_ℓ T(m − 1, e − w_ℓ, v − u_ℓ),   a² = 1 + 8w,   a⁴ = 1 + 80w + 384u.
 * </pre>
 *
 * <p>A count above 2⁴⁵ is rounded down to that many bits. It is then at most the sum of its
 * branches, which is all that invertibility needs. The table grows as it is asked, so it may be
 * shared between threads only for budgets that were {@linkplain #extend reached} before.
 */
final class SphereCounts {
  private static final int MANTISSA = 45;
  private static final long MANTISSA_MASK = (1L << MANTISSA) - 1;

  /** 256 MB. */
  private static final long MAX_COUNTS = 1L << 25;

  private final int length;
  private final int[] energy;
  private final int[] peakedness;

  /** By e, v and m. A count holds its power of two above its mantissa. */
  private final List<List<long[]>> counts = new ArrayList<>();

  private long size;

  /** Without {@code fourthPowers} every u is 0, so v = 0 bounds nothing. */
  SphereCounts(int length, int levels, boolean fourthPowers) {
    this.length = length;
    energy = IntStream.range(0, levels).map(level -> level * (level + 1) / 2).toArray();
    peakedness = IntStream.of(energy).map(w -> fourthPowers ? w * (w - 1) / 6 : 0).toArray();
  }

  int length() {
    return length;
  }

  int levels() {
    return energy.length;
  }

  /** Returns w. */
  int energy(int level) {
    return energy[level];
  }

  /** Returns u. */
  int peakedness(int level) {
    return peakedness[level];
  }

  /** Computes all counts within two budgets, and returns whether they fit in memory. */
  boolean extend(int maxEnergy, int maxPeakedness) {
    for (int e = 0; e <= maxEnergy; e++) {
      if (e == counts.size()) {
        counts.add(new ArrayList<>());
      }
      for (int v = counts.get(e).size(); v <= maxPeakedness; v++) {
        size += length + 4;
        if (size > MAX_COUNTS) {
          return false;
        }
        addColumn(e, v);
      }
    }
    return true;
  }

  /** Returns T(m, e, v), which is 0 for a negative budget. */
  BigInteger count(int m, int e, int v) {
    if (e < 0 || v < 0) {
      return BigInteger.ZERO;
    }
    long packed = counts.get(e).get(v)[m];
    return BigInteger.valueOf(packed & MANTISSA_MASK).shiftLeft((int) (packed >>> MANTISSA));
  }

  private void addColumn(int e, int v) {
    long[] column = new long[length + 1];
    counts.get(e).add(column);
    long[][] branches =
        IntStream.range(0, levels())
            .filter(level -> energy[level] <= e && peakedness[level] <= v)
            .mapToObj(level -> counts.get(e - energy[level]).get(v - peakedness[level]))
            .toArray(long[][]::new);
    column[0] = 1;
    for (int m = 1; m <= length; m++) {
      long shift = 0;
      for (long[] branch : branches) {
        shift = Math.max(shift, branch[m - 1] >>> MANTISSA);
      }
      long sum = 0;
      for (long[] branch : branches) {
        long below = shift - (branch[m - 1] >>> MANTISSA);
        sum += below < MANTISSA ? (branch[m - 1] & MANTISSA_MASK) >>> below : 0;
      }
      int excess = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(sum) - MANTISSA);
      column[m] = (shift + excess) << MANTISSA | sum >>> excess;
    }
  }
}
