package org.fibair.detector.amplitude;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.numerics.LogSum;

/**
 * The posterior p(x) q(y|x)^s / Z of a Gaussian input of power P, with
 *
 * <pre>
 * Z = ∫ (2r/P) exp(−r²/P) mean_γ q(y | r exp(jγ))^s dr
 * </pre>
 *
 * <p>summed over Gauss–Legendre panels, from the likeliest amplitude outward.
 */
record DensityPosterior(AmplitudeLaw law, double power, double yRe, double yIm, double exponent)
    implements TemperablePosterior {
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(8, 0, 1);

  /** A panel's width in standard deviations of the narrowest posterior. */
  private static final double DEVIATIONS = 3;

  @Override
  public double logDensity(double re, double im) {
    return exponent * law.logLikelihood(re, im, yRe, yIm)
        - (re * re + im * im) / power
        - Math.log(Math.PI * power)
        - logNormaliser();
  }

  @Override
  public Posterior tempered(double further) {
    return new DensityPosterior(law, power, yRe, yIm, exponent * further);
  }

  private double logNormaliser() {
    double received = Math.sqrt(yRe * yRe + yIm * yIm);
    double width = DEVIATIONS / Math.sqrt(exponent * law.sharpness() + 2 / power);
    Level near = law.at(received * received);
    double gain = near.gain();
    double noise = (near.reRe() + near.imIm()) / exponent;
    long centre = (long) (received * gain * power / (gain * gain * power + noise) / width);
    LogSum sum = new LogSum();
    for (int direction = -1; direction <= 1; direction += 2) {
      double last = Double.NEGATIVE_INFINITY;
      boolean spent = false;
      for (long panel = direction < 0 ? centre : centre + 1;
          panel >= 0 && !spent;
          panel += direction) {
        for (int k = 0; k < PANEL.getNumberOfPoints() && !spent; k++) {
          // The rule is symmetric, so mirroring it keeps the walk going outward.
          double r = width * (panel + 0.5 + direction * (PANEL.getPoint(k) - 0.5));
          double log = law.logCircleMean(r, received, exponent) - r * r / power;
          double term = log + Math.log(2 * r / power * width * PANEL.getWeight(k));
          sum.add(term);
          spent = log < last && sum.dwarfs(term);
          last = log;
        }
      }
    }
    return sum.log();
  }
}
