package org.fibair.api.detector;

/**
 * The capability of raising the decoding metric to a power, as the generalized information does.
 */
public interface TemperablePosterior extends Posterior {
  /** Returns the normalised posterior proportional to p(x) (q(x)/p(x))^s, for s above 0. */
  Posterior tempered(double exponent);
}
