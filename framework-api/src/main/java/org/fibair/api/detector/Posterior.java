package org.fibair.api.detector;

import java.util.OptionalDouble;

/**
 * A distribution q(x | y, earlier stages) of one symbol. It integrates to one over the {@linkplain
 * org.fibair.api.constellation.Constellation constellation's measure}.
 */
@FunctionalInterface
public interface Posterior {
  /** Returns ln q at any symbol, in √W, that the constellation can produce. */
  double logDensity(double re, double im);

  /** Returns the carrier phase that the detector believes in, in rad with the mean rotation. */
  default OptionalDouble phase() {
    return OptionalDouble.empty();
  }
}
