package org.fibair.python;

import java.util.OptionalDouble;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.numerics.Bessel;

/** The posterior q(r, φ) = q(r) exp(κ_r cos(φ − φ_r)) / (2π I₀(κ_r)) on rings. */
final class VonMisesRings implements RingPosterior, TemperablePosterior {

  private final Rings rings;
  private final double power;
  private final double[] metrics;
  private final double[] angles;
  private final double[] concentrations;
  private final double carrier;
  private final double logTotal;

  /**
   * Normalises a posterior.
   *
   * @param metrics ln(q(r)/P(r)) of each ring, shifted so that the largest is 0
   * @param angles φ_r in rad
   * @param concentrations κ_r
   * @param carrier the phase believed in, in rad; NaN for none
   */
  VonMisesRings(
      Rings rings,
      double power,
      double[] metrics,
      double[] angles,
      double[] concentrations,
      double carrier) {
    this.rings = rings;
    this.power = power;
    this.metrics = metrics;
    this.angles = angles;
    this.concentrations = concentrations;
    this.carrier = carrier;
    double total = 0;
    for (int ring = 0; ring < metrics.length; ring++) {
      total += rings.probability(ring) * Math.exp(metrics[ring]);
    }
    logTotal = Math.log(total);
  }

  @Override
  public double logRingProbability(double radius) {
    return logProbability(nearest(radius));
  }

  @Override
  public double logDensity(double re, double im) {
    int ring = nearest(Math.sqrt(re * re + im * im));
    // cos θ − 1 as −2 sin²(θ/2), which does not round to 0 where κ is huge.
    double sine = Math.sin((Math.atan2(im, re) - angles[ring]) / 2);
    double kappa = concentrations[ring];
    return logProbability(ring)
        - kappa * (2 * sine * sine)
        - Bessel.logScaledI0(kappa)
        - Math.log(2 * Math.PI);
  }

  @Override
  public Posterior tempered(double exponent) {
    double[] raised = new double[metrics.length];
    double[] sharpened = new double[metrics.length];
    double largest = Double.NEGATIVE_INFINITY;
    for (int ring = 0; ring < metrics.length; ring++) {
      sharpened[ring] = exponent * concentrations[ring];
      raised[ring] =
          exponent * (metrics[ring] - Bessel.logScaledI0(concentrations[ring]))
              + Bessel.logScaledI0(sharpened[ring]);
      largest = Math.max(largest, raised[ring]);
    }
    for (int ring = 0; ring < metrics.length; ring++) {
      raised[ring] -= largest;
    }
    return new VonMisesRings(rings, power, raised, angles, sharpened, carrier);
  }

  @Override
  public OptionalDouble phase() {
    return Double.isNaN(carrier) ? OptionalDouble.empty() : OptionalDouble.of(carrier);
  }

  private double logProbability(int ring) {
    return Math.log(rings.probability(ring)) + metrics[ring] - logTotal;
  }

  private int nearest(double radius) {
    double unit = radius / Math.sqrt(power);
    int ring = 0;
    while (ring + 1 < metrics.length && 2 * unit > rings.radius(ring) + rings.radius(ring + 1)) {
      ring++;
    }
    return ring;
  }
}
