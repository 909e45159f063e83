package org.fibair.detector.detector.memoryless;

import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.detector.inference.points.PolarIndex;
import org.fibair.detector.inference.posterior.PosteriorCost;

/**
 * q(x|y) = p(x) q(y|x) / Σ p(x′) q(y|x′) for any {@link MemorylessModel}. Nothing is known about
 * the shape of such a likelihood, so every point is scored.
 */
final class LikelihoodDetector implements StagedDetector {
  /** In nat: a point this far below the total is not called likely. */
  private static final double DEPTH = 25;

  /** Stands for ln 0, so that a model that rules out every point leaves the prior. */
  private static final double RULED_OUT = -1e12;

  private final Points points;
  private final Link link;
  private final PolarIndex index;

  /** Prepares the detector for a constellation at the powers of a link. */
  LikelihoodDetector(Points points, Link link) {
    this.points = points;
    this.link = link;
    index = new PolarIndex(points);
  }

  @Override
  public double estimatedSeconds() {
    return (1.5e-6 + 0.11e-6 * points.size()) * PosteriorCost.symbols(link);
  }

  @Override
  public Pass start(Observation observation) {
    Symbols received = observation.received();
    MemorylessModel model = observation.model(MemorylessModel.class);
    return (stage, decoded) ->
        (stream, i) -> score(model, stream, received.re(stream, i), received.im(stream, i));
  }

  private Posterior score(MemorylessModel model, int stream, double re, double im) {
    double amplitude = Math.sqrt(link.power(stream));
    double[] logLikelihoods = new double[points.size()];
    double top = Double.NEGATIVE_INFINITY;
    for (int slot = 0; slot < logLikelihoods.length; slot++) {
      int point = index.point[slot];
      double log =
          model.logLikelihood(
              stream, amplitude * points.re(point), amplitude * points.im(point), re, im);
      logLikelihoods[slot] = log == Double.NEGATIVE_INFINITY ? RULED_OUT : log;
      top = Math.max(top, logLikelihoods[slot]);
    }
    for (int slot = 0; slot < logLikelihoods.length; slot++) {
      logLikelihoods[slot] -= top;
    }
    return new Scored(logLikelihoods, amplitude, 1);
  }

  private final class Scored implements PointPosterior, TemperablePosterior {
    private final double[] logLikelihoods;
    private final double amplitude;
    private final double tempering;
    private final double logTotal;

    Scored(double[] logLikelihoods, double amplitude, double tempering) {
      this.logLikelihoods = logLikelihoods;
      this.amplitude = amplitude;
      this.tempering = tempering;
      double top = Double.NEGATIVE_INFINITY;
      for (int slot = 0; slot < logLikelihoods.length; slot++) {
        top = Math.max(top, logWeight(slot));
      }
      double total = 0;
      for (int slot = 0; slot < logLikelihoods.length; slot++) {
        double log = logWeight(slot) - top;
        total += log < -2 * DEPTH ? 0 : Math.exp(log);
      }
      logTotal = top + Math.log(total);
    }

    @Override
    public double logDensity(double re, double im) {
      return logWeight(index.locate(re / amplitude, im / amplitude)) - logTotal;
    }

    @Override
    public double logProbability(int point) {
      return logWeight(index.slotOf[point]) - logTotal;
    }

    @Override
    public int[] likelyPoints() {
      return IntStream.range(0, points.size()).filter(k -> logProbability(k) > -DEPTH).toArray();
    }

    @Override
    public Posterior tempered(double exponent) {
      return new Scored(logLikelihoods, amplitude, tempering * exponent);
    }

    private double logWeight(int slot) {
      return index.logPrior[slot] + tempering * logLikelihoods[slot];
    }
  }
}
