package org.fibair.example;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Decoded;
import org.fibair.api.detector.Observation;
import org.fibair.api.detector.PointPosterior;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.surrogate.PhaseNoiseModel;

/**
 * Undoes the phase that a {@link PhaseSearch} finds, and detects as on the AWGN channel.
 *
 * <p>Pilots, if any, form a first stage whose posterior is the prior. They so earn no rate, and the
 * second stage may read them.
 *
 * @param pilotSpacing 0 for no pilots
 */
record BlindPhaseSearch(PhaseSearch search, Link link, int pilotSpacing) implements StagedDetector {
  /** A coarse phase averages the nearest pilot and this many on either side of it. */
  private static final int NEIGHBOURING_PILOTS = 2;

  private static final int VARIANCE_ROUNDS = 3;

  /** At unit power. Without any noise the posterior would be 0/0. */
  private static final double LEAST_VARIANCE = 1e-12;

  @Override
  public int stages() {
    return pilotSpacing == 0 ? 1 : 2;
  }

  @Override
  public int stageOf(int stream, int index) {
    return pilotSpacing == 0 || index % pilotSpacing == 0 ? 0 : 1;
  }

  @Override
  public Pass start(Observation observation) {
    return (stage, decoded) -> {
      if (stage < stages() - 1) {
        return (stream, index) -> prior(stream);
      }
      List<IntFunction<Posterior>> streams =
          IntStream.range(0, link.streams())
              .mapToObj(stream -> detect(observation, decoded, stream))
              .toList();
      return (stream, index) -> streams.get(stream).apply(index);
    };
  }

  private Posterior prior(int stream) {
    Points points = search.points();
    return PointPosterior.of(points, link.power(stream), new double[points.size()], Double.NaN);
  }

  private IntFunction<Posterior> detect(Observation observation, Decoded decoded, int stream) {
    PhaseNoiseModel model = observation.model(PhaseNoiseModel.class);
    Symbols y = observation.received();
    double power = link.power(stream);
    Complex[] received = new Complex[y.length()];
    Arrays.setAll(received, i -> Complex.of(y.re(stream, i), y.im(stream, i), power));
    double[] coarse = new double[y.length()];
    Arrays.setAll(
        coarse,
        i -> pilotSpacing == 0 ? model.rotation(stream) : pilotPhase(y, decoded, stream, i));
    double[] phases = search.estimate(received, coarse);
    Complex[] turned = new Complex[y.length()];
    Arrays.setAll(turned, i -> received[i].turned(-phases[i]));
    double variance = refine(model.noiseVariance(stream) / power, turned, power);
    return i -> posterior(turned[i], variance, power, phases[i]);
  }

  /** Returns q(x|z) ∝ p(x) exp(−|z − x|²/σ²), for z and σ² at unit power. */
  private PointPosterior posterior(Complex z, double variance, double power, double phase) {
    double[] logLikelihoods = new double[search.points().size()];
    Arrays.setAll(logLikelihoods, point -> -z.squaredDistance(search.points(), point) / variance);
    return PointPosterior.of(search.points(), power, logLikelihoods, phase);
  }

  /**
   * Adds the phase errors that the search leaves to the noise variance, by expectation
   * maximisation. This reads received symbols only, so the rate stays a lower bound.
   */
  private double refine(double start, Complex[] turned, double power) {
    double variance = Math.max(start, LEAST_VARIANCE);
    for (int round = 0; round < VARIANCE_ROUNDS; round++) {
      double sum = 0;
      for (Complex z : turned) {
        PointPosterior q = posterior(z, variance, power, Double.NaN);
        for (int point : q.likelyPoints()) {
          sum += Math.exp(q.logProbability(point)) * z.squaredDistance(search.points(), point);
        }
      }
      variance = Math.max(sum / turned.length, LEAST_VARIANCE);
    }
    return variance;
  }

  /** Returns arg Σ y x* over the pilots near a symbol. */
  private double pilotPhase(Symbols y, Decoded decoded, int stream, int index) {
    int nearest = (index + pilotSpacing / 2) / pilotSpacing;
    int last = Math.min(nearest + NEIGHBOURING_PILOTS, (y.length() - 1) / pilotSpacing);
    double re = 0;
    double im = 0;
    for (int pilot = Math.max(0, nearest - NEIGHBOURING_PILOTS); pilot <= last; pilot++) {
      int i = pilot * pilotSpacing;
      re += y.re(stream, i) * decoded.re(stream, i) + y.im(stream, i) * decoded.im(stream, i);
      im += y.im(stream, i) * decoded.re(stream, i) - y.re(stream, i) * decoded.im(stream, i);
    }
    return Math.atan2(im, re);
  }
}
