package org.fibair.detector.estimator.symbolwise;

import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.numerics.LogSum;

/**
 * Turns q(x) into the normalised p(x) (q(x)/p(x))^s, which is what decoding with the metric raised
 * to the power s amounts to.
 *
 * @param scenario the constellation and the link
 * @param refusal the message for a posterior that offers no way to do so
 */
record Tempering(Scenario scenario, String refusal) {
  Posterior apply(Posterior posterior, int stream, double exponent) {
    if (posterior instanceof TemperablePosterior temperable) {
      return exponent == 1 ? posterior : temperable.tempered(exponent);
    }
    if (scenario.constellation() instanceof Points points) {
      return overPoints(posterior, points, Math.sqrt(scenario.link().power(stream)), exponent);
    }
    throw new InputException(refusal);
  }

  /** Visits every point, since an exponent under one gives weight to the unlikely ones. */
  private static Posterior overPoints(
      Posterior posterior, Points points, double scale, double exponent) {
    double[] logs = new double[points.size()];
    LogSum total = new LogSum();
    for (int point = 0; point < logs.length; point++) {
      double log =
          posterior instanceof PointPosterior numbered
              ? numbered.logProbability(point)
              : posterior.logDensity(scale * points.re(point), scale * points.im(point));
      double prior = Math.log(points.probability(point));
      logs[point] = Double.isInfinite(prior) ? prior : prior + exponent * (log - prior);
      total.add(logs[point]);
    }
    return (re, im) -> logs[nearest(points, re / scale, im / scale)] - total.log();
  }

  private static int nearest(Points points, double re, double im) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < points.size(); point++) {
      double a = points.re(point) - re;
      double b = points.im(point) - im;
      if (a * a + b * b < least) {
        least = a * a + b * b;
        best = point;
      }
    }
    return best;
  }
}
