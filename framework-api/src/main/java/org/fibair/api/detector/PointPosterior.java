package org.fibair.api.detector;

/**
 * The capability of a posterior over {@link org.fibair.api.constellation.Points} to say where its
 * mass lies, which spares estimators a visit to every point.
 */
public interface PointPosterior extends Posterior {
  /** Returns the numbers of distinct points that together hold all but a negligible mass. */
  int[] likelyPoints();

  /** Returns ln q of any point, likely or not. */
  double logProbability(int point);
}
