package org.fibair.detector.detector.particle;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.fibair.api.Symbols;
import org.fibair.api.constellation.Points;
import org.fibair.detector.inference.phase.PhaseEvidence;
import org.fibair.detector.inference.points.MixtureEvidence;
import org.fibair.detector.inference.points.PointRule;
import org.fibair.detector.inference.points.PolarIndex;
import org.fibair.numerics.Angles;

/**
 * q(x|y) = q(x, y) / q(y) for a sequence of points, each factor from its own pass of the particle
 * filter. Unlike for circularly symmetric inputs, q(y) is no product of marginals.
 *
 * <p>Both passes take the same steps with the same random numbers. Where y leaves no doubt about x
 * they have the same weights too, so their errors cancel and the rate is the entropy.
 */
final class JointPointPosterior implements SequencePosterior {
  private final PointRule rule;

  /** Prepares the rule for a constellation at a power in W. */
  JointPointPosterior(Points points, double power) {
    rule = new PointRule(points, power);
  }

  @Override
  public double logPosterior(
      ParticleFilter filter, Symbols sent, Supplier<RandomGenerator> random) {
    double joint = filter.logEvidence(new SentPoints(sent, filter.stream()), random.get());
    double evidence = filter.logEvidence(new MixtureEvidence(rule), random.get());
    // q(x, y) is one of the terms of q(y), whatever the sampling error says.
    return Math.min(0, joint - evidence);
  }

  /** The sent point's term p(x) q(y|x, θ) of the mixture. Each call moves on by one symbol. */
  private final class SentPoints implements PhaseEvidence {
    private final Symbols sent;
    private final int stream;
    private int next;

    SentPoints(Symbols sent, int stream) {
      this.sent = sent;
      this.stream = stream;
    }

    @Override
    public void addLogLikelihoods(
        double re, double im, double noiseVariance, double[] phases, double[] logWeights) {
      PolarIndex index = rule.index();
      double amplitude = Math.sqrt(rule.power());
      int slot = rule.locate(sent.re(stream, next), sent.im(stream, next));
      next++;
      double noise = rule.floored(noiseVariance);
      double x = amplitude * index.radius[slot];
      double y = Math.sqrt(re * re + im * im);
      double angle = Angles.between(index.cos[slot], index.sin[slot], re, im);
      double aligned = index.logPrior[slot] - Math.log(Math.PI * noise) - (y - x) * (y - x) / noise;
      double twiceKappa = 4 * x * y / noise;
      for (int k = 0; k < phases.length; k++) {
        double sine = Math.sin((phases[k] - angle) / 2);
        logWeights[k] += aligned - twiceKappa * sine * sine;
      }
    }
  }
}
