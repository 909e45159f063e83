package org.fibair.detector.detector.memoryless;

import org.fibair.api.HiddenState;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.detector.detector.ModelRequirements;

/** Provides the detector {@code genie}. */
public final class GeniePlugin implements DetectorPlugin {
  @Override
  public String name() {
    return "genie";
  }

  @Override
  public String description() {
    return "Is told the channel's true phase. Its rate is a benchmark that no receiver achieves.";
  }

  @Override
  public Detector create(Settings settings, Scenario scenario, Class<? extends Model> modelType) {
    ModelRequirements.requirePhaseNoise(name(), modelType, settings);
    Link link = scenario.link();
    if (!link.hiddenTracks().contains(HiddenState.PHASE)) {
      throw new InputException(
          settings.message(
              "the detector genie needs the true phase, which this channel does not know. Use the"
                  + " channel cpan, or the detector particle-filter."));
    }
    return new GenieDetector(scenario);
  }
}
