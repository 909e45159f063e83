package org.fibair.constellation.rings;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.fibair.api.constellation.Rings;
import org.fibair.constellation.sampling.Categorical;
import org.fibair.constellation.sampling.Draws;

/** Rings with given radii and weights, scaled to unit mean power. */
public final class RingSet implements Rings {
  private final double[] radii;
  private final Categorical distribution;

  /** Takes positive ascending radii, and weights proportional to their probabilities. */
  public RingSet(double[] radii, double[] weights) {
    for (int ring = 0; ring < radii.length; ring++) {
      if (!(radii[ring] > (ring == 0 ? 0 : radii[ring - 1]) && Double.isFinite(radii[ring]))) {
        throw new IllegalArgumentException(
            "radius " + ring + " is not positive, finite and above the one before");
      }
    }
    if (radii.length != weights.length) {
      throw new IllegalArgumentException(
          radii.length + " radii but " + weights.length + " probabilities");
    }
    distribution = new Categorical(weights);
    double rms = Math.sqrt(distribution.mean(Arrays.stream(radii).map(r -> r * r).toArray()));
    this.radii = Arrays.stream(radii).map(r -> r / rms).toArray();
  }

  @Override
  public int size() {
    return radii.length;
  }

  @Override
  public double radius(int ring) {
    return radii[ring];
  }

  @Override
  public double probability(int ring) {
    return distribution.probability(ring);
  }

  @Override
  public void sample(double power, RandomGenerator random, double[] re, double[] im) {
    double scale = Math.sqrt(power);
    for (int i = 0; i < re.length; i++) {
      Draws.onCircle(scale * radii[distribution.draw(random)], random, re, im, i);
    }
  }

  @Override
  public double entropy(double power) {
    return distribution.entropy() + Math.log(2 * Math.PI) / Math.log(2);
  }

  @Override
  public double kurtosis() {
    return distribution.mean(Arrays.stream(radii).map(r -> r * r * r * r).toArray());
  }
}
