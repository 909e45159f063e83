package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.detector.TemperablePosterior;

/** Checks one posterior over a constellation at a power in W. */
record PosteriorChecks(Constellation constellation, double power, String where) {
  /** An excess of this much would add 0.0014 bit to a rate. */
  private static final double TOLERANCE = 1e-3;

  void integratesToOne(Posterior posterior, String what) {
    Measure.assertIntegral(
        1,
        TOLERANCE,
        refinement -> Measure.total(constellation, power, refinement, posterior::logDensity),
        "the integral of the " + what + " of " + where);
  }

  void capabilitiesAgree(Posterior posterior, double sentRe, double sentIm) {
    if (posterior instanceof PointPosterior table && constellation instanceof Points points) {
      checkPoints(table, points);
    }
    if (posterior instanceof RingPosterior split && constellation instanceof Rings rings) {
      for (int ring = 0; ring < rings.size(); ring++) {
        double radius = Math.sqrt(power) * rings.radius(ring);
        Measure.assertIntegral(
            Math.exp(split.logRingProbability(radius)),
            TOLERANCE,
            refinement -> Measure.circle(radius, refinement, posterior::logDensity),
            "logRingProbability against the density's integral over ring " + ring + " of " + where);
      }
    }
    if (posterior instanceof TemperablePosterior temperable) {
      assertEquals(
          posterior.logDensity(sentRe, sentIm),
          temperable.tempered(1).logDensity(sentRe, sentIm),
          TOLERANCE,
          "tempered(1) against the posterior of " + where);
      integratesToOne(temperable.tempered(0.7), "tempered posterior");
    }
    assertTrue(Double.isFinite(posterior.phase().orElse(0)), "the phase of " + where + " is NaN");
  }

  private void checkPoints(PointPosterior posterior, Points points) {
    double scale = Math.sqrt(power);
    for (int k = 0; k < points.size(); k++) {
      assertEquals(
          Math.exp(posterior.logDensity(scale * points.re(k), scale * points.im(k))),
          Math.exp(posterior.logProbability(k)),
          1e-9,
          "logProbability against logDensity at point " + k + " of " + where);
    }
    int[] likely = posterior.likelyPoints();
    assertEquals(likely.length, Arrays.stream(likely).distinct().count(), "distinct likelyPoints");
    assertEquals(
        1,
        Arrays.stream(likely).mapToDouble(posterior::logProbability).map(Math::exp).sum(),
        TOLERANCE,
        "the mass of the likelyPoints of " + where);
  }
}
