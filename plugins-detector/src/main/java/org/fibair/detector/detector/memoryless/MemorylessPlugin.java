package org.fibair.detector.detector.memoryless;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.inference.posterior.StreamRules;
import org.fibair.detector.surrogate.amplitude.AmplitudeModel;

/** Provides the detector {@code memoryless}. */
public final class MemorylessPlugin implements DetectorPlugin {
  @Override
  public String name() {
    return "memoryless";
  }

  @Override
  public String description() {
    return "Detects each symbol from its own received value alone.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(StreamRules.SETTING);
  }

  @Override
  public Detector create(Settings settings, Scenario scenario, Class<? extends Model> modelType) {
    if (PhaseNoiseModel.class.isAssignableFrom(modelType)) {
      return new MemorylessDetector(new StreamRules(settings, scenario));
    }
    if (!MemorylessModel.class.isAssignableFrom(modelType)) {
      throw new InputException(
          settings.message(
              "the detector memoryless needs a surrogate that describes one symbol on its own, and"
                  + " this one does not. Use the surrogate awgn, phase-noise or"
                  + " amplitude-dependent."));
    }
    if (scenario.constellation() instanceof Points points) {
      return new LikelihoodDetector(points, scenario.link());
    }
    if (modelType == AmplitudeModel.class) {
      return new AmplitudeDetector(scenario);
    }
    throw new InputException(
        settings.message(
            "this surrogate gives only a likelihood, which the detector memoryless can normalise"
                + " over finitely many points alone. Use a discrete constellation such as qam, or"
                + " another surrogate."));
  }
}
