package org.fibair.numerics;

import org.fibair.api.PhaseProcess;

/**
 * The likelihood of the angles ∠(y x*) given the amplitudes, by a Kalman filter.
 *
 * <p>Given the phase, an angle is von Mises with concentration κ = 2|x||y|/σ_n². With the phase
 * predicted as N(m, P), the innovation e = wrap(∠(y x*) − θ̂ − m) is scored as N(0, P + 1/κ) where
 * κ is large, and as von Mises with concentration 1/(P + 1/κ) where it is not. Scoring weak symbols
 * as Gaussian would mistake their heavier tails for phase noise.
 */
final class PhaseLikelihood {
  private static final double GAUSSIAN_ABOVE = 30;

  /** In rad²: so wide that it says nothing about an angle. */
  private static final double UNKNOWN = 1e6;

  private final PolarPairs pairs;
  private final double noiseVariance;
  private final double rotation;

  PhaseLikelihood(PolarPairs pairs, double noiseVariance, double rotation) {
    if (!(noiseVariance > 0)) {
      throw new IllegalArgumentException("the noise variance must be above 0: " + noiseVariance);
    }
    this.pairs = pairs;
    this.noiseVariance = noiseVariance;
    this.rotation = rotation;
  }

  /** Returns the log-likelihood per symbol, in nat. */
  double of(PhaseProcess process) {
    double sum = 0;
    for (int k = 0; k < pairs.sent.length; k++) {
      sum += of(process, pairs.sent[k], pairs.received[k], pairs.angle[k]);
    }
    return sum / pairs.count();
  }

  private double of(PhaseProcess process, double[] sent, double[] received, double[] angle) {
    double correlation = process.correlation();
    double increment = process.incrementVariance();
    double scale = 2 / noiseVariance;
    double mean = 0;
    double variance = Math.min(process.variance(), UNKNOWN);
    double sum = 0;
    // The squared normalising factors are multiplied up, to take few logarithms.
    double product = 1;
    for (int i = 0; i < sent.length; i++) {
      double concentration = scale * sent[i] * received[i];
      double shrink = 1 / (1 + variance * concentration);
      double precision = concentration * shrink;
      double error = Angles.wrap(Angles.wrap(angle[i] - rotation) - mean);
      if (concentration <= GAUSSIAN_ABOVE) {
        sum += precision * (Math.cos(error) - 1);
        double normaliser = 2 * Math.PI * Bessel.scaledI0(precision);
        product /= normaliser * normaliser;
      } else if (precision > 1) {
        sum -= precision * error * error / 2;
        product *= precision * (0.5 / Math.PI);
      } else {
        sum += WrappedNormal.logDensity(error, 1 / precision);
      }
      if (product > 1e100 || product < 1e-100) {
        sum += Math.log(product) / 2;
        product = 1;
      }
      mean = correlation * (mean + variance * precision * error);
      variance = correlation * correlation * variance * shrink + increment;
    }
    return sum + Math.log(product) / 2;
  }
}
