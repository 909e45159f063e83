package org.fibair.channel.kernel;

import org.fibair.numerics.Fourier;

/**
 * The factors exp(j2π·a·k²)/N of one linear step, in the order of a {@link Layout}.
 *
 * <p>With k = k₀ + B·r + M·k₂ and M = 16B, the square falls into three terms,
 *
 * <pre>k² = (k₀ + B·r)² + 2k₀·M·k₂ + M·k₂·(2B·r + M·k₂),</pre>
 *
 * <p>one per block and lane, one per block and row, and one per row and lane that all blocks share.
 * Multiplying them on the fly keeps the table at an eighth of the field's size, so it stays in the
 * cache, and a link with many step lengths costs little memory.
 */
final class Dispersion {
  /** Where the shared factors lie. */
  static final int SHARED = 0;

  /** Where the factors for the lanes lie, a row for each block. */
  static final int LANES = Layout.BLOCK;

  private Dispersion() {}

  /** Where the factors for the rows lie, 16 pairs for each block. */
  static int rows(Layout layout) {
    return LANES + Layout.ROW * layout.blocks();
  }

  static int length(Layout layout) {
    return rows(layout) + Layout.ROW * layout.blocks();
  }

  /** The coefficient a, in turns, of a step with this β₂h in s². */
  static double turns(double beta2Length, double sampleRate, int samples) {
    double binWidth = sampleRate / samples;
    return Math.PI * beta2Length * binWidth * binWidth;
  }

  static Passes table(Layout layout, double turns, Precision precision) {
    double[] table = new double[length(layout)];
    double b = layout.blocks();
    for (int row = 0; row < 16; row++) {
      // The rows run against l, so output q of their transform is k₂ = −q.
      double high = 16 * b * Fourier.frequency(-Layout.index(row) & 15, 16);
      for (int r = 0; r < 16; r++) {
        int at = SHARED + Layout.ROW * row + r;
        Circle.put(turns * (high * (2 * b * r + high)), 1, table, at, at + 16);
      }
      for (int block = 0; block < layout.blocks(); block++) {
        int at = rows(layout) + Layout.ROW * block + 2 * row;
        Circle.put(turns * (2 * high * layout.residue(block)), 1, table, at, at + 1);
      }
    }
    for (int block = 0; block < layout.blocks(); block++) {
      for (int r = 0; r < 16; r++) {
        int at = LANES + Layout.ROW * block + r;
        double low = layout.residue(block) + b * r;
        Circle.put(turns * (low * low), 1.0 / layout.samples(), table, at, at + 16);
      }
    }
    Passes rounded = Passes.allocate(precision, table.length);
    rounded.writeRows(table, 0, rows(layout));
    rounded.writePairs(table, rows(layout), rows(layout), table.length - rows(layout));
    return rounded;
  }
}
