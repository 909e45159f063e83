package org.fibair.api.constellation;

/**
 * The capability of having finitely many amplitudes and an independent uniform phase. The entropy
 * is H(R) + log₂ 2π.
 */
public interface Rings extends Constellation {
  /** Returns the number of rings. */
  int size();

  /** Returns a ring's radius at unit mean power. Radii are positive and ascend. */
  double radius(int ring);

  /** Returns a ring's probability. */
  double probability(int ring);
}
