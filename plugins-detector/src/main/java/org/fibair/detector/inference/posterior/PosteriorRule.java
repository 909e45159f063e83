package org.fibair.detector.inference.posterior;

import org.fibair.api.detector.Posterior;

/**
 * Gives q(x|y) ∝ p(x) ∫ N(θ; m, v) CN(y; x exp(jθ), σ_n²) dθ, or a normalised approximation of it,
 * for one constellation at one power. Several threads may use a rule at once.
 */
@FunctionalInterface
public interface PosteriorRule {
  /**
   * Returns the posterior of one symbol. Its {@link Posterior#phase} is {@code phaseMean}.
   *
   * @param re the real part of y in √W, as received
   * @param im the imaginary part of y
   * @param phaseMean m in rad, the mean rotation included
   * @param phaseVariance v in rad², from 0 (known) to infinity (unknown)
   * @param noiseVariance σ_n² in W, above 0
   */
  Posterior posterior(
      double re, double im, double phaseMean, double phaseVariance, double noiseVariance);
}
