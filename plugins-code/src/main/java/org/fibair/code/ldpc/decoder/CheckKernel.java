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
 * joins it with the ⊞ of those after. The array {@code partial} holds the backward value in its
 * first {@code lanes} entries, and then the forward values, {@code lanes} for each bit. The number
 * of lanes is a multiple of {@link #LANES}.
 */
interface CheckKernel {
  /** The shorts in the widest vector. */
  int LANES = 32;

  /** The integer that stands for an LLR of 1. */
  int UNIT = 64;

  /** The |x| from which g(x) is taken as |x|/2. */
  short KNEE = 5 * UNIT / 2;

  /** Extends the forward values at {@code before} by one bit, into the next {@code lanes}. */
  void forward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes);

  /** Renews one bit's message and total, and extends the backward values by that bit. */
  void backward(
      short[] totals, int bit, short[] messages, int edge, short[] partial, int before, int lanes);

  /** Adds totals to {@code parities} bit by bit, so that the sign there is a check's parity. */
  void addSigns(short[] totals, int bit, short[] parities, int lanes);
}
