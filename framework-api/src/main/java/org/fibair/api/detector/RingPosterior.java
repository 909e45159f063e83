package org.fibair.api.detector;

/**
 * The capability of a posterior over {@link org.fibair.api.constellation.Rings} to split into
 * q(amplitude) q(phase | amplitude), so that the rate splits likewise.
 */
public interface RingPosterior extends Posterior {
  /** Returns ln q of the ring with this radius in √W. */
  double logRingProbability(double radius);
}
