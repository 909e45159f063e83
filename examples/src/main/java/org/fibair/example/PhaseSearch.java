package org.fibair.example;

import java.util.Arrays;
import org.fibair.api.constellation.Points;

/**
 * The phase estimate of blind phase search: θ_i = c_i + argmin_φ Σ_k min_x |y_k e^(−j(c_k + φ)) −
 * x|², over the test phases φ and the window of symbols k around i. The c_i are coarse phases.
 *
 * @param range the width of the search in rad
 */
record PhaseSearch(Points points, int window, int testPhases, double range) {

  /** Returns θ_i in rad, for received symbols at unit power and their coarse phases in rad. */
  double[] estimate(Complex[] received, double[] coarse) {
    int length = received.length;
    double[] phases = new double[length];
    double[] least = new double[length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    double[] sums = new double[length + 1];
    for (int test = 0; test < testPhases; test++) {
      int steps = test - testPhases / 2;
      double offset = range * steps / testPhases;
      for (int i = 0; i < length; i++) {
        sums[i + 1] = sums[i] + squaredDistanceToNearest(received[i].turned(-coarse[i] - offset));
      }
      for (int i = 0; i < length; i++) {
        double cost =
            sums[Math.min(length, i + window / 2 + 1)] - sums[Math.max(0, i - window / 2)];
        if (cost < least[i]) {
          least[i] = cost;
          phases[i] = coarse[i] + offset;
        }
      }
    }
    return phases;
  }

  private double squaredDistanceToNearest(Complex z) {
    double least = Double.POSITIVE_INFINITY;
    for (int point = 0; point < points.size(); point++) {
      double distance = z.squaredDistance(points, point);
      if (distance < least) {
        least = distance;
      }
    }
    return least;
  }
}
