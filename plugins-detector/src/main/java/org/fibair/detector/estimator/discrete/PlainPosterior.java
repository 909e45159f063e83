package org.fibair.detector.estimator.discrete;

import java.util.Arrays;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;

/** Numbers the points of a posterior that gives densities alone, visiting all of them once. */
final class PlainPosterior implements PointPosterior {
  private final Posterior posterior;
  private final Points points;
  private final int[] possible;
  private final double amplitude;
  private double[] logs = {};

  /** Takes the points that can be sent, and √P. */
  PlainPosterior(Posterior posterior, Points points, int[] possible, double amplitude) {
    this.posterior = posterior;
    this.points = points;
    this.possible = possible;
    this.amplitude = amplitude;
  }

  @Override
  public double logDensity(double re, double im) {
    return posterior.logDensity(re, im);
  }

  @Override
  public int[] likelyPoints() {
    return possible.clone();
  }

  @Override
  public double logProbability(int point) {
    if (logs.length == 0) {
      logs = new double[points.size()];
      Arrays.fill(logs, Double.NEGATIVE_INFINITY);
      for (int k : possible) {
        logs[k] = logDensity(amplitude * points.re(k), amplitude * points.im(k));
      }
    }
    return logs[point];
  }
}
