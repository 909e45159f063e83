package org.fibair.code.ldpc;

import java.util.Arrays;
import java.util.Random;
import org.fibair.code.ParityChecks;

/** Matrices and words for tests. */
final class Matrices {
  private Matrices() {}

  /** Returns a matrix without structure. Columns of even weight leave it rank-deficient. */
  static ParityChecks random(int columns, int rows, int weight, Random random) {
    int[][] lists = new int[columns][];
    Arrays.setAll(lists, column -> random.ints(0, rows).distinct().limit(weight).toArray());
    return new ParityChecks(rows, lists).transposed();
  }

  static byte[] bits(int count, Random random) {
    byte[] bits = new byte[count];
    for (int i = 0; i < count; i++) {
      bits[i] = (byte) random.nextInt(2);
    }
    return bits;
  }

  /** Returns the LLRs of BPSK on AWGN at Es/N0 in dB. */
  static float[] llrs(byte[] word, double snrDb, Random random) {
    double mean = 4 * Math.pow(10, snrDb / 10);
    float[] llrs = new float[word.length];
    for (int i = 0; i < llrs.length; i++) {
      llrs[i] = (float) ((1 - 2 * word[i]) * mean + Math.sqrt(2 * mean) * random.nextGaussian());
    }
    return llrs;
  }
}
