package org.fibair.api.constellation;

import java.util.OptionalInt;

/**
 * The capability of being the marginal of a four-dimensional constellation. Each of its symbols,
 * numbered from 0, is a pair of these points on the two polarizations of one subcarrier and time.
 */
public interface PairedPoints extends Points {
  /** Returns the number of pairs. */
  int pairs();

  /** Returns the point that a pair sends on polarization 0 or 1. */
  int point(int pair, int polarization);

  /** Returns a pair's probability. */
  double pairProbability(int pair);

  /** Returns the number of bits in a pair's label, if pairs have labels. */
  OptionalInt pairBits();

  /** Returns a pair's label in the lowest {@link #pairBits} bits. */
  int pairLabel(int pair);
}
