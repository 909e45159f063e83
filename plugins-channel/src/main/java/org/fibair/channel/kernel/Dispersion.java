package org.fibair.channel.kernel;

import java.util.Arrays;
import org.fibair.channel.kernel.LinearStep.PerBin;
import org.fibair.numerics.Fourier;

/**
 * The factors of one {@link LinearStep}, over N, in the order of a {@link Layout}.
 *
 * <p>With k = k₀ + B·r + M·k₂ and M = 16B, the square falls into three terms,
 *
 * <pre>k² = (k₀ + B·r)² + 2k₀·M·k₂ + M·k₂·(2B·r + M·k₂),</pre>
 *
 * <p>one per block and lane, one per block and row, and one per row and lane that all blocks share.
 * Multiplying them on the fly keeps the table at an eighth of the field's size, so it stays in the
 * cache, and a link with many step lengths costs little memory.
 *
 * <p>The cube of a dispersion slope falls apart alike, but for the term 6·k₀·B·r·M·k₂. That "bend"
 * is under 1% of the cube, and is applied to the shared factors block by block.
 */
final class Dispersion {
  /** Where the shared factors lie. */
  static final int SHARED = 0;

  /** Where the turns per unit of k₀ lie, as real parts. */
  static final int BEND = Layout.BLOCK;

  /** Where the factors for the lanes lie, a row for each block. */
  static final int LANES = 2 * Layout.BLOCK;

  private Dispersion() {}

  /** Where the factors for the rows lie, 16 pairs for each block. */
  static int rows(Layout layout) {
    return LANES + Layout.ROW * layout.blocks();
  }

  static int length(Layout layout) {
    return rows(layout) + Layout.ROW * layout.blocks();
  }

  /** The largest angle in rad of the term that block, row and lane share. */
  static double largestBend(Layout layout, PerBin step) {
    double b = layout.blocks();
    return 2 * Math.PI * Math.abs(6 * step.cube()) * b * (15 * b) * (128 * b);
  }

  static Passes table(Layout layout, PerBin step, Precision precision) {
    double[] table = new double[length(layout)];
    double b = layout.blocks();
    double square = step.square();
    double cube = step.cube();
    for (int row = 0; row < 16; row++) {
      // The rows run against l, so output q of their transform is k₂ = −q.
      double high = 16 * b * Fourier.frequency(-Layout.index(row) & 15, 16);
      for (int r = 0; r < 16; r++) {
        int at = Layout.ROW * row + r;
        double lane = b * r;
        double turns =
            square * (high * (2 * b * r + high))
                + cube * high * (3 * lane * (lane + high) + high * high);
        Circle.put(turns, step.gain(high), table, SHARED + at, SHARED + at + 16);
        table[BEND + at] = 6 * cube * lane * high;
      }
      for (int block = 0; block < layout.blocks(); block++) {
        int at = rows(layout) + Layout.ROW * block + 2 * row;
        double residue = layout.residue(block);
        double turns = square * (2 * high * residue) + 3 * cube * residue * high * (residue + high);
        Circle.put(turns, 1, table, at, at + 1);
      }
    }
    double[] laneGains = new double[16];
    Arrays.setAll(laneGains, r -> step.gain(b * r));
    for (int block = 0; block < layout.blocks(); block++) {
      double gain = step.gain(layout.residue(block)) / layout.samples();
      for (int r = 0; r < 16; r++) {
        int at = LANES + Layout.ROW * block + r;
        double turns = step.turns(layout.residue(block) + b * r);
        Circle.put(turns, gain * laneGains[r], table, at, at + 16);
      }
    }
    Passes rounded = Passes.allocate(precision, table.length);
    rounded.writeRows(table, 0, rows(layout));
    rounded.writePairs(table, rows(layout), rows(layout), table.length - rows(layout));
    return rounded;
  }
}
