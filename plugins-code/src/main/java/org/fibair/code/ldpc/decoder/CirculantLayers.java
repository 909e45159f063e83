package org.fibair.code.ldpc.decoder;

import java.util.Arrays;
import org.fibair.code.ldpc.decoder.Circulants.Circulant;

/**
 * The layers of a quasi-cyclic code. A block's totals are a window in a buffer of twice its size,
 * in which entries i and i + size are the same bit. Sliding the window to a circulant's shift puts
 * the bits of all its checks in a row, and copies only the difference of two shifts.
 */
final class CirculantLayers implements Layers {
  private final CheckKernel kernel;
  private final Circulant[][] layers;
  private final int size;
  private final int lanes;
  private final int stride;
  private final short limit;
  private final int[] positions;
  private final int[] firstEdges;
  private final int[] windows;
  private final short[] totals;
  private final short[] messages;
  private final short[] partial;

  /** Takes the position in a codeword of each column, and the largest message. */
  CirculantLayers(CheckKernel kernel, Circulants structure, int[] positionOf, short limit) {
    this.kernel = kernel;
    this.limit = limit;
    layers = structure.layers;
    size = structure.size;
    lanes = (size + CheckKernel.LANES - 1) / CheckKernel.LANES * CheckKernel.LANES;
    stride = size + lanes;
    positions = new int[positionOf.length];
    for (int column = 0; column < positions.length; column++) {
      positions[structure.slots[column]] = positionOf[column];
    }
    firstEdges = new int[layers.length + 1];
    int widest = 0;
    for (int layer = 0; layer < layers.length; layer++) {
      firstEdges[layer + 1] = firstEdges[layer] + layers[layer].length * lanes;
      widest = Math.max(widest, layers[layer].length);
    }
    windows = new int[positions.length / size];
    totals = new short[windows.length * stride];
    messages = new short[firstEdges[layers.length]];
    partial = new short[(widest + 2) * lanes];
  }

  @Override
  public int count() {
    return layers.length;
  }

  @Override
  public void load(short[] llrs) {
    for (int block = 0; block < windows.length; block++) {
      for (int i = 0; i < size; i++) {
        totals[block * stride + i] = llrs[positions[block * size + i]];
      }
    }
    Arrays.fill(windows, 0);
    Arrays.fill(messages, (short) 0);
  }

  @Override
  public void update(int layer) {
    Circulant[] row = layers[layer];
    int edge = firstEdges[layer];
    Arrays.fill(partial, 0, 2 * lanes, limit);
    for (int k = 0; k < row.length - 1; k++) {
      int bit = slide(row[k].block(), row[k].shift());
      short kept = swapHole(row[k], bit, ABSENT);
      kernel.forward(totals, bit, messages, edge + k * lanes, partial, (k + 1) * lanes, lanes);
      swapHole(row[k], bit, kept);
    }
    for (int k = row.length - 1; k >= 0; k--) {
      int bit = slide(row[k].block(), row[k].shift());
      short kept = swapHole(row[k], bit, ABSENT);
      kernel.backward(totals, bit, messages, edge + k * lanes, partial, (k + 1) * lanes, lanes);
      swapHole(row[k], bit, kept);
    }
  }

  @Override
  public boolean isMet(int layer) {
    Arrays.fill(partial, 0, lanes, (short) 0);
    for (Circulant circulant : layers[layer]) {
      int bit = slide(circulant.block(), circulant.shift());
      short kept = swapHole(circulant, bit, ABSENT);
      kernel.addSigns(totals, bit, partial, lanes);
      swapHole(circulant, bit, kept);
    }
    for (int i = 0; i < size; i++) {
      if (partial[i] < 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public byte[] decisions() {
    byte[] bits = new byte[positions.length];
    for (int block = 0; block < windows.length; block++) {
      int first = slide(block, 0);
      for (int i = 0; i < size; i++) {
        bits[positions[block * size + i]] = (byte) (totals[first + i] >>> 31);
      }
    }
    return bits;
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

  /** Puts a value in the lane of a circulant's hole, if it has one, and returns what was there. */
  private short swapHole(Circulant circulant, int bit, short value) {
    if (circulant.hole() < 0) {
      return value;
    }
    short kept = totals[bit + circulant.hole()];
    totals[bit + circulant.hole()] = value;
    return kept;
  }
}
