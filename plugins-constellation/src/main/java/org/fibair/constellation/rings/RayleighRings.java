package org.fibair.constellation.rings;

import java.util.Arrays;
import org.fibair.api.constellation.Rings;

/** Two ways for n rings to imitate the Rayleigh amplitude of a Gaussian input. */
public final class RayleighRings {
  private RayleighRings() {}

  /**
   * Returns the paper's unidistant Rayleigh rings (URR): r_ℓ = ℓ Δr with probability proportional
   * to r_ℓ exp(−r_ℓ²), for ℓ = 1 … n, where Δr is such that Σ P(r_ℓ) r_ℓ² = 1.
   */
  public static Rings unidistant(int rings) {
    // At Δr = 1/n no ring lies outside the unit circle, and at Δr = 1 none lies inside it.
    double low = 1.0 / rings;
    double high = 1;
    for (int halving = 0; halving < 64; halving++) {
      double middle = (low + high) / 2;
      if (excessPower(rings, middle) < 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    double[] radii = new double[rings];
    double spacing = high;
    Arrays.setAll(radii, ring -> (ring + 1) * spacing);
    return new RingSet(radii, Arrays.stream(radii).map(RayleighRings::density).toArray());
  }

  /**
   * Returns equally likely rings at the Rayleigh quantiles, r_ℓ² ∝ −ln(1 − (ℓ − ½)/n): the
   * square-root logarithmic spacing of the paper's section on ring constellations.
   */
  static Rings geometric(int rings) {
    double[] radii = new double[rings];
    Arrays.setAll(radii, ring -> Math.sqrt(-StrictMath.log1p(-(ring + 0.5) / rings)));
    double[] weights = new double[rings];
    Arrays.fill(weights, 1);
    return new RingSet(radii, weights);
  }

  private static double excessPower(int rings, double spacing) {
    double sum = 0;
    for (int ring = 1; ring <= rings; ring++) {
      double radius = ring * spacing;
      sum += density(radius) * (radius * radius - 1);
    }
    return sum;
  }

  private static double density(double radius) {
    return radius * StrictMath.exp(-radius * radius);
  }
}
