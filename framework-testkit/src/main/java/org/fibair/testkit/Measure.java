package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;

/**
 * Integrates a density over a constellation's measure. The trapezoidal rule converges exponentially
 * for a smooth density on a circle or on the whole plane, so coarse grids serve.
 */
final class Measure {
  private static final int ANGLES = 256;

  /** The plane's grid in units of √P: its half width, and its step at refinement 1. */
  private static final double REACH = 5;

  private static final double STEP = 0.125;

  private Measure() {}

  /** Returns the integral of exp(logDensity(re, im)), on a grid {@code refinement} times finer. */
  static double total(
      Constellation constellation, double power, int refinement, DoubleBinaryOperator logDensity) {
    double scale = Math.sqrt(power);
    if (constellation instanceof Points points) {
      return IntStream.range(0, points.size())
          .mapToDouble(k -> logDensity.applyAsDouble(scale * points.re(k), scale * points.im(k)))
          .map(Math::exp)
          .sum();
    }
    if (constellation instanceof Rings rings) {
      return IntStream.range(0, rings.size())
          .mapToDouble(ring -> circle(scale * rings.radius(ring), refinement, logDensity))
          .sum();
    }
    return plane(power, refinement, logDensity);
  }

  static double circle(double radius, int refinement, DoubleBinaryOperator logDensity) {
    int angles = ANGLES * refinement;
    double sum = 0;
    for (int k = 0; k < angles; k++) {
      double angle = 2 * Math.PI * k / angles;
      sum += Math.exp(logDensity.applyAsDouble(radius * Math.cos(angle), radius * Math.sin(angle)));
    }
    return sum * 2 * Math.PI / angles;
  }

  static double plane(double power, int refinement, DoubleBinaryOperator logDensity) {
    double step = STEP * Math.sqrt(power) / refinement;
    int half = (int) (REACH / STEP) * refinement;
    double sum = 0;
    for (int i = -half; i < half; i++) {
      for (int j = -half; j < half; j++) {
        // Half steps avoid the origin, where a density in polar form has no value.
        sum += Math.exp(logDensity.applyAsDouble((i + 0.5) * step, (j + 0.5) * step));
      }
    }
    return sum * step * step;
  }

  /** Asserts an integral, given by refinement. A miss may be the grid's, so it tries finer ones. */
  static void assertIntegral(
      double expected, double tolerance, IntToDoubleFunction integral, String what) {
    double value = integral.applyAsDouble(1);
    for (int finer = 4; finer <= 16 && !(Math.abs(value - expected) <= tolerance); finer *= 4) {
      value = integral.applyAsDouble(finer);
    }
    assertEquals(expected, value, tolerance, what);
  }
}
