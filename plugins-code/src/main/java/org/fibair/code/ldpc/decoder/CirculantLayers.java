package org.fibair.code.ldpc.decoder;

import java.util.Arrays;
import java.util.BitSet;
import org.fibair.code.ldpc.decoder.Circulants.Circulant;

/**
 * The layers of a quasi-cyclic code. A block's totals are a window in a buffer of twice its size,
 * in which entries i and i + size are the same bit. Sliding the window to a circulant's shift puts
 * the bits of all its checks in a row, and copies only the difference of two shifts. Where a layer
 * meets a block again, it works on a copy, whose changes are then added back.
 */
final class CirculantLayers implements Layers {
  private final CheckKernel kernel;
  private final Circulant[][] layers;
  private final int size;
  private final int stride;
  private final short limit;
  private final int[] positions;

  /** For each block, whether its bits follow each other in a codeword. */
  private final boolean[] inOrder;

  private final int[] windows;

  /** For each layer, where the totals of each circulant start: in its block, or in a copy. */
  private final int[][] starts;

  /** Where the blocks end. Each copy has a stride for itself, and one for what it first held. */
  private final int copies;

  private final short[] totals;
  private final short[][] messages;
  private final short[] hidden;

  /** Takes the position in a codeword of each column, and the largest message. */
  CirculantLayers(CheckKernel kernel, Circulants structure, int[] positionOf, short limit) {
    this.kernel = kernel;
    this.limit = limit;
    layers = structure.layers;
    size = structure.size;
    int lanes = (size + CheckKernel.LANES - 1) / CheckKernel.LANES * CheckKernel.LANES;
    stride = size + lanes;
    positions = new int[positionOf.length];
    for (int column = 0; column < positions.length; column++) {
      positions[structure.slots[column]] = positionOf[column];
    }
    windows = new int[positions.length / size];
    inOrder = new boolean[windows.length];
    Arrays.fill(inOrder, true);
    for (int slot = 0; slot < positions.length; slot++) {
      inOrder[slot / size] &= slot % size == 0 || positions[slot] == positions[slot - 1] + 1;
    }
    copies = windows.length * stride;
    starts = new int[layers.length][];
    Arrays.setAll(starts, layer -> starts(layers[layer]));
    int last = Arrays.stream(starts).flatMapToInt(Arrays::stream).max().orElse(0);
    totals = new short[Math.max(copies, last + 2 * stride)];
    messages = new short[layers.length][];
    Arrays.setAll(messages, layer -> new short[layers[layer].length * lanes]);
    hidden = new short[Arrays.stream(layers).mapToInt(row -> row.length).max().orElse(0)];
  }

  private int[] starts(Circulant[] row) {
    int[] places = new int[row.length];
    BitSet met = new BitSet();
    int copy = copies;
    for (int k = 0; k < row.length; k++) {
      if (met.get(row[k].block())) {
        places[k] = copy;
        copy += 2 * stride;
      } else {
        places[k] = row[k].block() * stride + row[k].shift();
        met.set(row[k].block());
      }
    }
    return places;
  }

  @Override
  public int count() {
    return layers.length;
  }

  @Override
  public void load(short[] llrs) {
    for (int block = 0; block < windows.length; block++) {
      if (inOrder[block]) {
        System.arraycopy(llrs, positions[block * size], totals, block * stride, size);
      } else {
        for (int i = 0; i < size; i++) {
          totals[block * stride + i] = llrs[positions[block * size + i]];
        }
      }
    }
    Arrays.fill(windows, 0);
    for (short[] layer : messages) {
      Arrays.fill(layer, (short) 0);
    }
  }

  @Override
  public void update(int layer) {
    Circulant[] row = layers[layer];
    int[] at = starts[layer];
    lineUp(row, at);
    kernel.update(totals, at, size, messages[layer], limit);
    restoreHoles(row, at);
    for (int k = 0; k < row.length; k++) {
      if (at[k] >= copies) {
        kernel.addChange(
            totals, slide(row[k].block(), row[k].shift()), at[k], at[k] + stride, size);
      }
    }
  }

  @Override
  public boolean isMet(int layer) {
    lineUp(layers[layer], starts[layer]);
    boolean met = kernel.isMet(totals, starts[layer], size);
    restoreHoles(layers[layer], starts[layer]);
    return met;
  }

  @Override
  public void unload(short[] llrs) {
    for (int block = 0; block < windows.length; block++) {
      int first = slide(block, 0);
      if (inOrder[block]) {
        System.arraycopy(totals, first, llrs, positions[block * size], size);
      } else {
        for (int i = 0; i < size; i++) {
          llrs[positions[block * size + i]] = totals[first + i];
        }
      }
    }
  }

  /** Moves a block's window to a shift, and returns where it then starts. */
  private int slide(int block, int shift) {
    int base = block * stride;
    int window = windows[block];
    if (shift > window) {
      System.arraycopy(totals, base + window, totals, base + window + size, shift - window);
    } else if (shift < window) {
      System.arraycopy(totals, base + shift + size, totals, base + shift, window - shift);
    }
    windows[block] = shift;
    return base + shift;
  }

  /** Brings each circulant's totals to their start. A block's own comes after its copies. */
  private void lineUp(Circulant[] row, int[] at) {
    for (int k = row.length - 1; k >= 0; k--) {
      int window = slide(row[k].block(), row[k].shift());
      if (at[k] >= copies) {
        System.arraycopy(totals, window, totals, at[k], size);
        System.arraycopy(totals, window, totals, at[k] + stride, size);
      }
      if (row[k].hole() >= 0) {
        hidden[k] = totals[at[k] + row[k].hole()];
        totals[at[k] + row[k].hole()] = ABSENT;
      }
    }
  }

  private void restoreHoles(Circulant[] row, int[] at) {
    for (int k = 0; k < row.length; k++) {
      if (row[k].hole() >= 0) {
        totals[at[k] + row[k].hole()] = hidden[k];
      }
    }
  }
}
