package org.fibair.constellation.sampling;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.random.RandomGenerator;

/**
 * Draws built on {@code nextLong} alone. The generator's other methods may change between Java
 * releases, and stored sequences must not.
 */
public final class Draws {
  private Draws() {}

  /** Returns a uniform number in [0, 1). */
  public static double uniform(RandomGenerator random) {
    return (random.nextLong() >>> 11) * 0x1p-53;
  }

  /** Returns a uniform whole number from 0 to below a bound. */
  public static int below(int bound, RandomGenerator random) {
    return (int) (uniform(random) * bound);
  }

  /** Returns a uniform whole number from 0 to below 2^count. */
  public static BigInteger bits(int count, RandomGenerator random) {
    ByteBuffer words = ByteBuffer.allocate(Long.BYTES * (count / Long.SIZE + 1));
    while (words.hasRemaining()) {
      words.putLong(random.nextLong());
    }
    return new BigInteger(1, words.array()).shiftRight(Byte.SIZE * words.capacity() - count);
  }

  /** Writes a symbol of the given amplitude and a uniform phase to one index of both arrays. */
  public static void onCircle(
      double amplitude, RandomGenerator random, double[] re, double[] im, int index) {
    double u;
    double v;
    double squared;
    // The direction of a point in the unit disc needs no trigonometry.
    do {
      u = 2 * uniform(random) - 1;
      v = 2 * uniform(random) - 1;
      squared = u * u + v * v;
    } while (squared >= 1 || squared == 0);
    double scale = amplitude / Math.sqrt(squared);
    re[index] = scale * u;
    im[index] = scale * v;
  }
}
