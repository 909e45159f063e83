package org.fibair.detector.vector;

import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.detector.JointDetector;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;

/**
 * Where the {@code sic} and {@code particle-filter} plugins hand over for this package's models.
 */
public final class VectorDetectors {
  private VectorDetectors() {}

  /** Returns whether a model's streams are tracked together. */
  public static boolean handles(Class<? extends Model> modelType) {
    return TrackingModel.class.isAssignableFrom(modelType);
  }

  /** Refuses a detector's setting, if in use, that only one phase per stream supports. */
  public static void refuse(Settings settings, boolean inUse, Setting<?> setting) {
    if (inUse) {
      throw new InputException(
          settings.message(
              setting, "does not apply to this surrogate. Remove it, or use the cpan surrogate."));
    }
  }

  /** Returns SIC with this many stages over all streams. */
  public static StagedDetector sic(Scenario scenario, Class<? extends Model> type, int stages) {
    return new VectorSic(
        scenario,
        type == PhaseFieldModel.class
            ? Interleaving.spread(stages)
            : Interleaving.inOrder(stages, scenario.link().streams()));
  }

  /** Returns the particle filter, or refuses the pairing. */
  public static JointDetector particleFilter(
      Settings settings, Scenario scenario, Class<? extends Model> type, int particles) {
    if (type != VectorCpanModel.class) {
      throw new InputException(
          settings.message(
              "a phase field has no state for particles to follow. Use the sic detector, or the"
                  + " vector-cpan surrogate."));
    }
    if (!(scenario.constellation() instanceof CircularGaussian)) {
      throw new InputException(
          settings.message(
              "under vector-cpan, q(y) has a closed form for Gaussian inputs only. Use the sic"
                  + " detector, or the cpan surrogate."));
    }
    return new VectorParticleFilter(scenario.link(), particles);
  }
}
