package org.fibair.api.constellation;

/** The capability of having finitely many distinct points, numbered from 0. */
public interface Points extends Constellation {
  /** Returns the number of points. */
  int size();

  /** Returns a point's real part at unit mean power. */
  double re(int point);

  /** Returns a point's imaginary part at unit mean power. */
  double im(int point);

  /** Returns a point's probability. */
  double probability(int point);
}
