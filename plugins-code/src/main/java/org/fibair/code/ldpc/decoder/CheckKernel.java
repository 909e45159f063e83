package org.fibair.code.ldpc.decoder;

/**
 * The sum-product rule on many checks side by side, one in each lane. An LLR is a short of {@link
 * #UNIT} per nat. A check sends each bit the ⊞ of what its other bits send, where
 *
 * <pre>
 * a ⊞ b = g(a + b) − g(a − b),   g(x) = ln 2cosh(x/2) ≈ max(|x|/2, |x|/4 + KNEE/4).
 * </pre>
 *
 * <p>A forward pass over a check's bits stores the ⊞ of those before each, and a backward pass
 * joins it with the ⊞ of those after. Bit k of check i has its total at {@code starts[k] + i}. No
 * two bits share a place, and each run of totals has room for a multiple of {@link #LANES} checks.
 * A kernel is for one thread.
 */
interface CheckKernel {
  /** The most checks that are worked on at once. */
  int LANES = 32;

  /** The integer that stands for an LLR of 1. */
  int UNIT = 64;

  /** The |x| from which g(x) is taken as |x|/2. */
  short KNEE = 5 * UNIT / 2;

  /** 1.5 × 2²³: a float that is added to it is rounded, and stands in the sum's lowest bits. */
  float ROUNDER = 0x1.8p23f;

  /** Rounds LLRs in nat to this arithmetic, within ± a limit. */
  void quantise(float[] llrs, short[] quantised, int limit);

  /** Writes the bit that each total speaks for. */
  void decide(short[] totals, byte[] bits);

  /**
   * Renews the messages of some checks, and the totals of their bits.
   *
   * @param messages one for each total with its room, in an order of the kernel's own; 0 at first
   * @param limit the largest message
   */
  void update(short[] totals, int[] starts, int checks, short[] messages, short limit);

  /** Adds to a run of totals what a second one holds more than a third. */
  void addChange(short[] totals, int target, int after, int before, int checks);

  /** Returns whether the totals' signs meet all of some checks. */
  boolean isMet(short[] totals, int[] starts, int checks);
}
