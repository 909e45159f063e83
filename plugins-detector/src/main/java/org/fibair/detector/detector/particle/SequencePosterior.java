package org.fibair.detector.detector.particle;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.fibair.api.Symbols;
import org.fibair.detector.inference.posterior.RingSet;

/** Bayes' rule q(x|y) = p(x) q(y|x) / q(y) on one stream, for one kind of input at one power. */
@FunctionalInterface
interface SequencePosterior {
  /**
   * Returns ln q(x|y) of the filter's stream.
   *
   * @param filter gives the likelihoods
   * @param sent the candidate x
   * @param random gives the same stream of random numbers each time
   */
  double logPosterior(ParticleFilter filter, Symbols sent, Supplier<RandomGenerator> random);

  /**
   * Returns the rule for Gaussian symbols of a power in W, whose q(y) is Π CN(y_i; 0, P + σ_n²).
   * For any other density it is a mismatched but normalised posterior.
   */
  static SequencePosterior gaussian(double power) {
    return (filter, sent, random) -> {
      int stream = filter.stream();
      double output = power + filter.model().noiseVariance(stream);
      double sum = sent.length() * Math.log(output / power);
      for (int i = 0; i < sent.length(); i++) {
        sum += filter.received().power(stream, i) / output - sent.power(stream, i) / power;
      }
      return sum + filter.logLikelihood(sent, random.get());
    };
  }

  /** Returns the rule for rings, whose q(y) is a product of Rice mixtures. */
  static SequencePosterior rings(RingSet rings) {
    return (filter, sent, random) -> {
      int stream = filter.stream();
      double noise = filter.model().noiseVariance(stream);
      double sum = -sent.length() * Math.log(2 * Math.PI);
      for (int i = 0; i < sent.length(); i++) {
        sum += rings.logProbability(rings.nearest(Math.sqrt(sent.power(stream, i))));
        sum -= rings.logEvidence(Math.sqrt(filter.received().power(stream, i)), noise);
      }
      return sum + filter.logLikelihood(sent, random.get());
    };
  }
}
