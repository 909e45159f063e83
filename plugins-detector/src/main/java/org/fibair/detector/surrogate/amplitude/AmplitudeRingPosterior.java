package org.fibair.detector.surrogate.amplitude;

import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.RingPosterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.detector.inference.posterior.ScaledRings;
import org.fibair.numerics.LogSum;

/** The posterior P(r) q(y|x)^s / (2π Z) on rings, with Z = Σ_r P(r) mean_γ q(y | r exp(jγ))^s. */
final class AmplitudeRingPosterior implements RingPosterior, TemperablePosterior {
  private final AmplitudeLaw law;
  private final ScaledRings rings;
  private final double yRe;
  private final double yIm;
  private final double received;
  private final double exponent;
  private final double logNormaliser;

  AmplitudeRingPosterior(
      AmplitudeLaw law, ScaledRings rings, double yRe, double yIm, double exponent) {
    this.law = law;
    this.rings = rings;
    this.yRe = yRe;
    this.yIm = yIm;
    this.exponent = exponent;
    received = Math.sqrt(yRe * yRe + yIm * yIm);
    logNormaliser = sumOverRings();
  }

  @Override
  public double logRingProbability(double radius) {
    int ring = rings.nearest(radius);
    return rings.logProbability(ring) + logLikelihood(ring) - logNormaliser;
  }

  @Override
  public double logDensity(double re, double im) {
    return rings.logProbability(rings.nearest(Math.sqrt(re * re + im * im)))
        + exponent * law.logLikelihood(re, im, yRe, yIm)
        - Math.log(2 * Math.PI)
        - logNormaliser;
  }

  @Override
  public Posterior tempered(double further) {
    return new AmplitudeRingPosterior(law, rings, yRe, yIm, exponent * further);
  }

  private double sumOverRings() {
    int centre = rings.nearest(received);
    LogSum sum = new LogSum();
    for (int direction = -1; direction <= 1; direction += 2) {
      double last = Double.NEGATIVE_INFINITY;
      int first = direction < 0 ? centre : centre + 1;
      for (int ring = first; ring >= 0 && ring < rings.size(); ring += direction) {
        double log = logLikelihood(ring);
        sum.add(rings.logProbability(ring) + log);
        if (log < last && sum.dwarfs(log)) {
          break;
        }
        last = log;
      }
    }
    return sum.log();
  }

  private double logLikelihood(int ring) {
    return law.logCircleMean(rings.radius(ring), received, exponent);
  }
}
