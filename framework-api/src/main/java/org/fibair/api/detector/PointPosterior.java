package org.fibair.api.detector;

import java.util.Arrays;
import org.fibair.api.constellation.Points;

/**
 * The capability of a posterior over {@link Points} to say where its mass lies, which spares
 * estimators a visit to every point.
 */
public interface PointPosterior extends Posterior {
  /**
   * Returns the posterior proportional to p(x) times a likelihood, normalised here. It visits every
   * point, and is a {@link TemperablePosterior} too.
   *
   * @param points the constellation
   * @param power the stream's power in W
   * @param logLikelihoods ln q(y|x) of each point, up to a constant
   * @param phase the carrier phase believed in, in rad; NaN for none
   */
  static PointPosterior of(Points points, double power, double[] logLikelihoods, double phase) {
    return new TabledPosterior(points, power, logLikelihoods, 1, phase);
  }

  /** Returns the numbers of distinct points that together hold all but a negligible mass. */
  int[] likelyPoints();

  /** Returns q of each of the {@link #likelyPoints}, in their order. */
  default double[] likelyProbabilities() {
    int[] likely = likelyPoints();
    double[] probabilities = new double[likely.length];
    Arrays.setAll(probabilities, k -> Math.exp(logProbability(likely[k])));
    return probabilities;
  }

  /** Returns ln q of any point, likely or not. */
  double logProbability(int point);
}
