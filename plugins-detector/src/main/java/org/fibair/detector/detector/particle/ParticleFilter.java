package org.fibair.detector.detector.particle;

import java.util.random.RandomGenerator;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Symbols;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.phase.PhaseEvidence;
import org.fibair.numerics.Angles;

/**
 * Likelihoods of one received stream under Y_i = X_i exp(j(θ̂ + Θ_i)) + N_i, with the phases
 * integrated out by a bootstrap filter.
 *
 * @param received all streams' y
 * @param stream the stream at hand
 * @param model its law
 * @param particles how many samples of the phase are kept
 */
record ParticleFilter(Symbols received, int stream, PhaseNoiseModel model, int particles) {
  /**
   * The weights are looked at once the symbols since the last look carry this much precision,
   * relative to the predicted phase's. Less cannot have made them very uneven.
   */
  private static final double LOOK_AFTER = 0.5;

  private static final int LOOK_AT_LEAST_EVERY = 32;

  /** Returns ln of an unbiased estimate of q(y|x), a density in 1/W per symbol. */
  double logLikelihood(Symbols sent, RandomGenerator random) {
    PhaseProcess process = model.phase(stream);
    double noise = model.noiseVariance(stream);
    double rotation = model.rotation(stream);
    ParticleCloud cloud = cloud(random);
    double radial = 0;
    // A Kalman filter's variance says how wide the cloud is without looking at it.
    double variance = Math.min(process.variance(), 10);
    double learnt = 0;
    for (int i = 0; i < received.length(); i++) {
      double x = Math.sqrt(sent.power(stream, i));
      double y = Math.sqrt(received.power(stream, i));
      double concentration = 2 * x * y / noise;
      double angle =
          Angles.between(
              sent.re(stream, i),
              sent.im(stream, i),
              received.re(stream, i),
              received.im(stream, i));
      radial += (y - x) * (y - x);
      if (i == 0) {
        cloud.start(angle - rotation, concentration);
      } else {
        cloud.advanceToward(angle - rotation, concentration);
      }
      cloud.weigh(angle - rotation, concentration);
      learnt += concentration * variance + LOOK_AFTER / LOOK_AT_LEAST_EVERY;
      if (learnt >= LOOK_AFTER) {
        cloud.resampleIfUneven();
        learnt = 0;
      }
      variance *= process.correlation() * process.correlation() / (1 + variance * concentration);
      variance += process.incrementVariance();
    }
    return cloud.logLikelihood() - radial / noise - received.length() * Math.log(Math.PI * noise);
  }

  /**
   * Returns ln of an unbiased estimate of q(y), for symbols whose evidence depends on the phase.
   */
  double logEvidence(PhaseEvidence evidence, RandomGenerator random) {
    double cos = Math.cos(model.rotation(stream));
    double sin = Math.sin(model.rotation(stream));
    ParticleCloud cloud = cloud(random);
    cloud.start(0, 0);
    for (int i = 0; i < received.length(); i++) {
      double re = received.re(stream, i);
      double im = received.im(stream, i);
      cloud.weigh(evidence, re * cos + im * sin, im * cos - re * sin, model.noiseVariance(stream));
      cloud.resampleIfUneven();
      cloud.advance();
    }
    return cloud.logLikelihood();
  }

  private ParticleCloud cloud(RandomGenerator random) {
    PhaseProcess process = model.phase(stream);
    return new ParticleCloud(process, process.variance() == 0 ? 1 : particles, random);
  }
}
