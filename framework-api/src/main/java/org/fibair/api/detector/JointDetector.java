package org.fibair.api.detector;

import org.fibair.api.Symbols;

/**
 * Scores whole sequences, as joint detection and decoding does. It is shown the candidate, so the
 * rate is a lower bound only if q(x|y) sums to at most one over all x.
 */
public non-sealed interface JointDetector extends Detector {
  /** Returns ln q(x|y) over all streams, relative to the constellation's measure. */
  double logPosterior(Observation observation, Symbols candidate);

  /**
   * Returns whether q(x|y) takes the candidate's {@linkplain org.fibair.api.channel.Link#pilots
   * pilots} as known, and sums to at most one over the other symbols. Otherwise a link with pilots
   * is refused.
   */
  default boolean handlesPilots() {
    return false;
  }
}
