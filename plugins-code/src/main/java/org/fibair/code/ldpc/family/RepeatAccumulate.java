package org.fibair.code.ldpc.family;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.fibair.code.ParityChecks;

/**
 * Constructs a quasi-cyclic irregular repeat-accumulate code. Check c holds parity bits c − 1 and
 * c. With q layers, data bit i of a block is in the checks (x + i q) mod (n − k), for each of the
 * block's addresses x. Addresses go to the emptiest layers, at random among those that close no
 * cycle of length 4.
 */
public final class RepeatAccumulate {
  /** How often an address is drawn before a short cycle is put up with. */
  private static final int DRAWS = 200;

  /** Ones of a column that are this close along the accumulator would make light codewords. */
  private static final int NEIGHBOURHOOD = 8;

  private final int size;
  private final int layers;
  private final int checks;

  /** This generator's algorithm is fixed by its specification, so a seed means one code forever. */
  private final Random random;

  /** For each layer, the distances from its checks to those that already share a bit with them. */
  private final BitSet[] distances;

  private final int[] loads;

  private RepeatAccumulate(int size, int layers, long seed) {
    this.size = size;
    this.layers = layers;
    checks = size * layers;
    random = new Random(seed);
    loads = new int[layers];
    distances = new BitSet[layers];
    int near = Math.max(1, Math.min(NEIGHBOURHOOD, checks / 256));
    for (int layer = 0; layer < layers; layer++) {
      distances[layer] = new BitSet(checks);
      distances[layer].set(0, near + 1);
      distances[layer].set(checks - near, checks);
    }
  }

  /**
   * Returns the matrix, data columns first.
   *
   * @param size the bits of a block
   * @param layers the blocks of parity bits
   * @param weights the column weight of each block of data bits, heaviest first
   * @param seed picks one of the codes of this shape
   */
  public static ParityChecks construct(int size, int layers, int[] weights, long seed) {
    RepeatAccumulate code = new RepeatAccumulate(size, layers, seed);
    int checks = code.checks;
    int[][] columns = new int[weights.length * size + checks][];
    for (int block = 0; block < weights.length; block++) {
      List<Integer> addresses = code.addresses(weights[block]);
      for (int i = 0; i < size; i++) {
        int[] column = new int[addresses.size()];
        for (int k = 0; k < column.length; k++) {
          column[k] = (addresses.get(k) + i * layers) % checks;
        }
        columns[block * size + i] = column;
      }
    }
    for (int check = 0; check < checks; check++) {
      columns[columns.length - checks + check] =
          check + 1 < checks ? new int[] {check, check + 1} : new int[] {check};
    }
    return new ParityChecks(checks, columns).transposed();
  }

  private List<Integer> addresses(int weight) {
    List<Integer> addresses = new ArrayList<>();
    while (addresses.size() < weight) {
      int best = -1;
      int fewest = Integer.MAX_VALUE;
      for (int draw = 0; best < 0 || (draw < DRAWS && fewest > 0); draw++) {
        int address = emptyLayer(addresses, draw / 16) + layers * random.nextInt(size);
        int cycles = cycles(address, addresses);
        if (cycles < fewest && !addresses.contains(address)) {
          best = address;
          fewest = cycles;
        }
      }
      for (int other : addresses) {
        distances[best % layers].set(Math.floorMod(other - best, checks));
        distances[other % layers].set(Math.floorMod(best - other, checks));
      }
      loads[best % layers]++;
      addresses.add(best);
    }
    return addresses;
  }

  /** Draws a layer within some slack of the emptiest, and a new one for the block if it can. */
  private int emptyLayer(List<Integer> addresses, int slack) {
    int[] costs = loads.clone();
    addresses.forEach(address -> costs[address % layers] += 4);
    int most = Arrays.stream(costs).min().orElseThrow() + slack;
    int layer = random.nextInt(layers);
    while (costs[layer] > most) {
      layer = random.nextInt(layers);
    }
    return layer;
  }

  private int cycles(int address, List<Integer> addresses) {
    int cycles = 0;
    for (int other : addresses) {
      int distance = Math.floorMod(other - address, checks);
      boolean closesOnItself = 2 * distance == checks && distance % layers == 0;
      cycles += distances[address % layers].get(distance) || closesOnItself ? 1 : 0;
    }
    return cycles;
  }
}
