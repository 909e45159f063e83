package org.fibair.detector.vector;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.fibair.api.Parameter;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;

/**
 * Cross-phase modulation as a Gaussian field θ(t, f), sampled at each symbol of each subcarrier: a
 * {@link FieldPrior}, optionally its {@link Scattering}, and additive noise.
 */
final class PhaseFieldModel extends TrackingModel {
  private static final int PASSES = 3;

  final FieldPrior prior;
  private final int polarizations;
  private final boolean scatters;

  /** Each stream's noise variance in W while no interference is removed. */
  private final double[] rawNoise;

  private final Map<Double, Doubt> doubts = new ConcurrentHashMap<>();

  private PhaseFieldModel(TrainingPass pass, Link link, boolean scatters, double[] rawNoise) {
    super(pass.noise());
    double[] precision = new double[link.streams()];
    for (int k = 0; k < precision.length; k++) {
      precision[k] = 2 * link.power(k) / noise.variance[k];
    }
    prior = new FieldPrior(pass.spectrum(), precision);
    polarizations = link.polarizations();
    this.scatters = scatters;
    this.rawNoise = rawNoise;
  }

  /** Alternates between tracking the training sequences and fitting to what was tracked. */
  static PhaseFieldModel fit(List<Sequence> training, Link link, boolean scatters, int memory) {
    TrainingPass pass = TrainingPass.first(training, link);
    PhaseFieldModel model = new PhaseFieldModel(pass, link, false, pass.noise().variance);
    double[] rawNoise = model.rawNoise;
    for (int done = 0; done < PASSES; done++) {
      pass = TrainingPass.with(model, training, link, memory);
      rawNoise = model.scatters ? rawNoise : pass.noise().variance;
      model = new PhaseFieldModel(pass, link, scatters, rawNoise);
    }
    return model;
  }

  @Override
  Tracker tracker(Symbols received) {
    Streams y = Streams.derotated(received, noise.rotation);
    return new FieldSmoother(this, y, scatters ? new Scattering(y, polarizations) : null);
  }

  /** Returns what stays uncertain when a share of the symbols is known. */
  Doubt doubt(double share) {
    return doubts.computeIfAbsent(share, this::interpolate);
  }

  /** The interference that stays in the noise follows the error of the fast phases. */
  private Doubt interpolate(double share) {
    double[] none = prior.error(0, true);
    double[] some = prior.error(share, true);
    double[] all = prior.error(1, true);
    double[] variance = noise.variance.clone();
    for (int k = 0; k < variance.length; k++) {
      if (none[k] > all[k] && rawNoise[k] > variance[k]) {
        variance[k] += (rawNoise[k] - variance[k]) * (some[k] - all[k]) / (none[k] - all[k]);
      }
    }
    return new Doubt(prior.error(share, false), variance);
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = noise.parameters();
    for (int k = 0; k < rawNoise.length; k++) {
      all.add(noise.parameter("phase-variance", k, doubt(0).phase()[k], "rad2"));
      all.add(noise.parameter("tracking-variance", k, doubt(1).phase()[k], "rad2"));
    }
    return all;
  }

  /** Each stream's variance of the phase in rad² and of the additive noise in W. */
  record Doubt(double[] phase, double[] noise) {}
}
