package org.fibair.detector.detector;

import org.fibair.api.InputException;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.PhaseNoiseModel;

/** Checks that a surrogate suits a detector. */
public final class ModelRequirements {
  private ModelRequirements() {}

  /** Refuses a model that is no {@link PhaseNoiseModel}, on behalf of the named detector. */
  public static void requirePhaseNoise(
      String detector, Class<? extends Model> modelType, Settings settings) {
    if (!PhaseNoiseModel.class.isAssignableFrom(modelType)) {
      throw new InputException(
          settings.message(
              "the detector %s needs a surrogate that gives each stream a phase process and white"
                      .formatted(detector)
                  + " noise, and this one does not. Use the surrogate cpan, wiener, phase-noise or"
                  + (MemorylessModel.class.isAssignableFrom(modelType)
                      ? " awgn, or the detector memoryless."
                      : " awgn.")));
    }
  }
}
