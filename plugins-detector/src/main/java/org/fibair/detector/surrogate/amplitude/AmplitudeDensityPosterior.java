package org.fibair.detector.surrogate.amplitude;

import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;

/** The posterior p(x) q(y|x)^s / Z(|y|) of a Gaussian input. */
record AmplitudeDensityPosterior(GaussianEvidence evidence, double yRe, double yIm)
    implements TemperablePosterior {
  @Override
  public double logDensity(double re, double im) {
    return evidence.logJoint(re, im, yRe, yIm)
        - evidence.logNormaliser(Math.sqrt(yRe * yRe + yIm * yIm));
  }

  @Override
  public Posterior tempered(double exponent) {
    return new AmplitudeDensityPosterior(evidence.tempered(exponent), yRe, yIm);
  }
}
