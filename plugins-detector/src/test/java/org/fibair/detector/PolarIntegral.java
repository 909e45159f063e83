package org.fibair.detector;

import java.util.function.DoubleBinaryOperator;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Rings;

/** Brute-force integration over a continuous constellation's measure. */
public final class PolarIntegral {
  private static final int ANGLES = 240;
  private static final int RADII = 400;

  private PolarIntegral() {}

  /** Integrates f(re, im) over the rings, or over the plane out to 4√P. */
  public static double integrate(Constellation input, double power, DoubleBinaryOperator f) {
    double sum = 0;
    if (input instanceof Rings rings) {
      for (int ring = 0; ring < rings.size(); ring++) {
        sum += circle(rings.radius(ring) * Math.sqrt(power), f);
      }
      return sum;
    }
    double step = 4 * Math.sqrt(power) / RADII;
    for (int k = 1; k < RADII; k++) {
      sum += (k % 2 == 1 ? 4 : 2) * k * step * circle(k * step, f);
    }
    return sum * step / 3;
  }

  private static double circle(double radius, DoubleBinaryOperator f) {
    double step = 2 * Math.PI / ANGLES;
    double sum = 0;
    for (int k = 0; k < ANGLES; k++) {
      sum += f.applyAsDouble(radius * Math.cos(k * step), radius * Math.sin(k * step));
    }
    return sum * step;
  }
}
