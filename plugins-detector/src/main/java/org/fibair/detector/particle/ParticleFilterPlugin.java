package org.fibair.detector.particle;

import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.detector.discrete.JointPointPosterior;
import org.fibair.detector.posterior.RingSet;
import org.fibair.detector.surrogate.Pairing;
import org.fibair.detector.vector.VectorDetectors;

/** Provides the detector {@code particle-filter}. */
public final class ParticleFilterPlugin implements DetectorPlugin {
  private static final Setting<Integer> PARTICLES =
      Setting.integer("particles", "Number of samples of the phase that the filter keeps.")
          .atLeast(1)
          .atMost(1_000_000)
          .byDefault("512");

  @Override
  public String name() {
    return "particle-filter";
  }

  @Override
  public String description() {
    return "Joint detection and decoding (JDD): scores whole sequences, with the phase integrated"
        + " out by a particle filter.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(PARTICLES);
  }

  @Override
  public Detector create(Settings settings, Scenario scenario, Class<? extends Model> modelType) {
    int particles = settings.get(PARTICLES);
    if (VectorDetectors.handles(modelType)) {
      return VectorDetectors.particleFilter(settings, scenario, modelType, particles);
    }
    Pairing.requirePhaseNoise(name(), modelType, settings);
    return new ParticleDetector(
        particles,
        IntStream.range(0, scenario.link().streams())
            .mapToObj(stream -> posterior(scenario.constellation(), scenario.link().power(stream)))
            .toList());
  }

  private static StreamPosterior posterior(Constellation constellation, double power) {
    if (constellation instanceof Points points) {
      return new JointPointPosterior(points, power);
    }
    return constellation instanceof Rings rings
        ? StreamPosterior.rings(new RingSet(rings, power))
        : StreamPosterior.gaussian(power);
  }
}
