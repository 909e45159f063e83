package org.fibair.detector.surrogate.phasefield;

import java.util.List;
import org.fibair.api.Scenario;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.detector.inference.tracking.TrainedSurrogate;

/** Provides the {@code phase-field} surrogate. */
public final class PhaseFieldPlugin implements SurrogatePlugin {
  private static final Setting<Boolean> SCATTERING =
      Setting.toggle(
              "scattering",
              "Removes the interference between symbols and between subcarriers that the field"
                  + " causes. It assumes sinc subcarriers without gaps.")
          .byDefault("on");
  private static final Setting<Boolean> CROSSTALK =
      Setting.toggle(
              "crosstalk",
              "With two polarizations, also tracks and undoes their rotation into each other.")
          .byDefault("on");
  private static final Setting<Integer> NOISE_MEMORY = TrainedSurrogate.noiseMemory("8");

  @Override
  public String name() {
    return "phase-field";
  }

  @Override
  public String description() {
    return "Cross-phase modulation as a Gaussian field over time and subcarriers, with any delay"
        + " between them, and coloured additive noise. Fitted on training data. For small phases"
        + " only, so not for lasers.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(SCATTERING, CROSSTALK, NOISE_MEMORY);
  }

  @Override
  public Surrogate<?> create(Settings settings, Scenario scenario) {
    boolean scatters = settings.get(SCATTERING);
    boolean rotates = settings.get(CROSSTALK);
    int memory = settings.get(NOISE_MEMORY);
    return new TrainedSurrogate<>(
        settings,
        scenario,
        PhaseFieldModel.class,
        training -> PhaseFieldModel.fit(training, scenario.link(), scatters, rotates, memory));
  }
}
