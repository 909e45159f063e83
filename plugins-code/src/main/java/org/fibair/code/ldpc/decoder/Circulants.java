package org.fibair.code.ldpc.decoder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.fibair.code.ParityChecks;

/**
 * A matrix seen as square blocks that are sums of cyclically shifted identities. The structure is
 * found, not declared, so a quasi-cyclic code decodes as fast from an alist file.
 */
final class Circulants {
  /** Smaller blocks fill too little of a vector. */
  private static final int SMALLEST = 12;

  /**
   * Check i of a layer holds bit (i + shift) mod size of a block of columns.
   *
   * @param block from 0
   * @param shift from 0
   * @param hole the one check that lacks its bit, as where an accumulator starts, or −1
   */
  record Circulant(int block, int shift, int hole) {}

  final int size;
  final Circulant[][] layers;

  /** For each column, its block × size + its place within the block. */
  final int[] slots;

  private Circulants(int size, Circulant[][] layers, int[] slots) {
    this.size = size;
    this.layers = layers;
    this.slots = slots;
  }

  /** Returns the structure with the largest blocks, if there is one. */
  static Optional<Circulants> of(ParityChecks checks) {
    for (int size = checks.rows() / 2; size >= SMALLEST; size--) {
      if (checks.rows() % size == 0 && checks.columns() % size == 0) {
        int tried = size;
        Optional<Circulants> found = of(checks, size, false).or(() -> of(checks, tried, true));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Tries one size.
   *
   * @param interleaved whether rows and parity columns take turns among their blocks, as in DVB-S2
   */
  private static Optional<Circulants> of(ParityChecks checks, int size, boolean interleaved) {
    int count = checks.rows() / size;
    int data = checks.columns() - checks.rows();
    if (interleaved && data < 0) {
      return Optional.empty();
    }
    IntUnaryOperator slot =
        column ->
            interleaved && column >= data
                ? data + (column - data) % count * size + (column - data) / count
                : column;
    Circulant[][] layers = new Circulant[count][];
    int[] found = new int[checks.columns()];
    int[] laneSums = new int[checks.columns()];
    for (int layer = 0; layer < count; layer++) {
      List<Integer> keys = new ArrayList<>();
      for (int lane = 0; lane < size; lane++) {
        for (int column : checks.row(interleaved ? lane * count + layer : layer * size + lane)) {
          int at = slot.applyAsInt(column);
          int key = at - at % size + (at % size + size - lane) % size;
          if (found[key]++ == 0) {
            if (lane > 1) {
              return Optional.empty();
            }
            keys.add(key);
          }
          laneSums[key] += lane;
        }
      }
      layers[layer] = new Circulant[keys.size()];
      for (int k = 0; k < keys.size(); k++) {
        int key = keys.get(k);
        if (found[key] < size - 1) {
          return Optional.empty();
        }
        int hole = found[key] == size ? -1 : (int) (size * (size - 1L) / 2) - laneSums[key];
        layers[layer][k] = new Circulant(key / size, key % size, hole);
        found[key] = 0;
        laneSums[key] = 0;
      }
    }
    int[] slots = new int[checks.columns()];
    Arrays.setAll(slots, slot);
    return Optional.of(new Circulants(size, layers, slots));
  }
}
