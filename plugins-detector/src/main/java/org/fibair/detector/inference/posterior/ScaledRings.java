package org.fibair.detector.inference.posterior;

import java.util.Arrays;
import org.fibair.api.constellation.Rings;
import org.fibair.numerics.Bessel;
import org.fibair.numerics.LogSum;

/** A ring constellation at one power. */
public final class ScaledRings {
  private final double[] radii;
  private final double[] logProbabilities;

  /** Scales the rings to a power in W. */
  public ScaledRings(Rings rings, double power) {
    radii = new double[rings.size()];
    logProbabilities = new double[rings.size()];
    Arrays.setAll(radii, ring -> rings.radius(ring) * Math.sqrt(power));
    Arrays.setAll(logProbabilities, ring -> Math.log(rings.probability(ring)));
  }

  /** Returns the number of rings. */
  public int size() {
    return radii.length;
  }

  /** Returns a ring's radius in √W. */
  public double radius(int ring) {
    return radii[ring];
  }

  /** Returns ln of a ring's probability. */
  public double logProbability(int ring) {
    return logProbabilities[ring];
  }

  /** Returns the ring nearest to an amplitude in √W. */
  public int nearest(double amplitude) {
    int found = Arrays.binarySearch(radii, amplitude);
    int above = Math.min(found >= 0 ? found : -found - 1, radii.length - 1);
    return above > 0 && amplitude - radii[above - 1] < radii[above] - amplitude ? above - 1 : above;
  }

  /** Returns ln q(y) in 1/W of a received amplitude, on a channel with this noise variance. */
  public double logEvidence(double amplitude, double noiseVariance) {
    return logMixture(amplitude, noiseVariance, 0, 1) - Math.log(Math.PI * noiseVariance);
  }

  /**
   * Returns ln of P(r) [exp(−(r − |y|)²/σ_n²) I₀(κ) exp(−κ)]^s times the mass that tempering gives
   * the ring's angle law, with κ = 2r|y|/σ_n².
   */
  double logWeight(int ring, double amplitude, double noise, double variance, double exponent) {
    double concentration = 2 * radii[ring] * amplitude / noise;
    double log = Bessel.logScaledI0(concentration) - distance(ring, amplitude, noise);
    return logProbabilities[ring]
        + exponent * log
        + (exponent == 1 ? 0 : AngleLaw.logTemperedMass(concentration, variance, exponent));
  }

  /** Returns ln of the sum of all rings' weights, visiting only those that count. */
  double logMixture(double amplitude, double noise, double variance, double exponent) {
    int centre = nearest(amplitude);
    LogSum sum = new LogSum();
    for (int direction = -1; direction <= 1; direction += 2) {
      int first = direction < 0 ? centre : centre + 1;
      for (int ring = first; ring >= 0 && ring < radii.length; ring += direction) {
        // No weight exceeds its Gaussian factor, which only falls from here on.
        if (sum.dwarfs(-exponent * distance(ring, amplitude, noise))) {
          break;
        }
        sum.add(logWeight(ring, amplitude, noise, variance, exponent));
      }
    }
    return sum.log();
  }

  private double distance(int ring, double amplitude, double noise) {
    double miss = radii[ring] - amplitude;
    return miss * miss / noise;
  }
}
