package org.fibair.api.constellation;

import java.util.random.RandomGenerator;

/**
 * The distribution of independent complex symbols X. At power P it is the distribution at unit
 * power scaled by √P. Symbols that depend on each other need a {@link SourceWithMemory}.
 *
 * <p>Entropies and posteriors are relative to one measure, which the capabilities fix: counting for
 * {@link Points}, counting × angle in rad for {@link Rings}, and area in W for all others.
 */
public interface Constellation {
  /** Fills both arrays, of one length, with symbols in √W whose mean power is {@code power} W. */
  void sample(double power, RandomGenerator random, double[] re, double[] im);

  /**
   * Returns the exact entropy in bit at a power in W. It depends on the power only for a density.
   */
  double entropy(double power);

  /** Returns E|X|⁴ / (E|X|²)²: 2 for Gaussian symbols, 1 for one ring. */
  double kurtosis();
}
