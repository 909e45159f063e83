package org.fibair.code.ldpc.decoder;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.fibair.code.ParityChecks;

/**
 * The layers of a code without structure. A layer's totals are copied side by side, and their
 * changes are added back, so its checks may share bits.
 */
final class GatheredLayers implements Layers {
  private static final int LANES = CheckKernel.LANES;

  private final CheckKernel kernel;
  private final int[][] layers;
  private final int[][] starts;
  private final short limit;
  private final short[] totals;
  private final short[][] messages;
  private final short[] before;
  private final short[] after;

  /** Takes what {@link #arrange} gave, the code's length and the largest message. */
  GatheredLayers(CheckKernel kernel, int[][] layers, int length, short limit) {
    this.kernel = kernel;
    this.layers = layers;
    this.limit = limit;
    totals = new short[length + 1];
    messages = Arrays.stream(layers).map(layer -> new short[layer.length]).toArray(short[][]::new);
    before = new short[Arrays.stream(layers).mapToInt(layer -> layer.length).max().orElse(0)];
    after = new short[before.length];
    starts = new int[layers.length][];
    Arrays.setAll(
        starts,
        k -> IntStream.range(0, layers[k].length / LANES).map(bit -> bit * LANES).toArray());
  }

  /**
   * Returns each layer's positions: the first bit of each check, then the second, and so on. The
   * code's length stands for no bit. Neighbouring checks, which often share a bit, part company.
   */
  static int[][] arrange(ParityChecks checks, int[] positionOf) {
    int count = (checks.rows() + LANES - 1) / LANES;
    int[][] rows =
        IntStream.range(0, checks.rows())
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(row -> -checks.row(row).length)
                    .thenComparingInt(row -> row % count))
            .map(checks::row)
            .toArray(int[][]::new);
    int[][] layers = new int[count][];
    for (int layer = 0; layer < count; layer++) {
      layers[layer] = new int[rows[layer * LANES].length * LANES];
      Arrays.fill(layers[layer], checks.columns());
      for (int lane = 0; lane < LANES && layer * LANES + lane < rows.length; lane++) {
        int[] row = rows[layer * LANES + lane];
        for (int k = 0; k < row.length; k++) {
          layers[layer][k * LANES + lane] = positionOf[row[k]];
        }
      }
    }
    return layers;
  }

  @Override
  public int count() {
    return layers.length;
  }

  @Override
  public void load(short[] llrs) {
    System.arraycopy(llrs, 0, totals, 0, llrs.length);
    totals[llrs.length] = ABSENT;
    for (short[] layer : messages) {
      Arrays.fill(layer, (short) 0);
    }
  }

  @Override
  public void update(int layer) {
    int[] positions = gather(layer);
    System.arraycopy(before, 0, after, 0, positions.length);
    kernel.update(after, starts[layer], LANES, messages[layer], limit);
    for (int i = 0; i < positions.length; i++) {
      totals[positions[i]] += (short) (after[i] - before[i]);
    }
    totals[totals.length - 1] = ABSENT;
  }

  @Override
  public boolean isMet(int layer) {
    gather(layer);
    return kernel.isMet(before, starts[layer], LANES);
  }

  @Override
  public void unload(short[] llrs) {
    System.arraycopy(totals, 0, llrs, 0, llrs.length);
  }

  private int[] gather(int layer) {
    int[] positions = layers[layer];
    for (int i = 0; i < positions.length; i++) {
      before[i] = totals[positions[i]];
    }
    return positions;
  }
}
