package org.fibair.detector.surrogate.amplitude;

import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.detector.inference.posterior.PosteriorCost;
import org.fibair.detector.inference.wild.CleanTraining;
import org.fibair.detector.surrogate.NoiseFloor;
import org.fibair.detector.surrogate.real.RealLevelModel;

/** Provides the surrogate {@code amplitude-dependent}. */
public final class AmplitudeDependentPlugin implements SurrogatePlugin {
  private static final Setting<Integer> LEVELS =
      Setting.integer(
              "levels",
              "Most amplitudes at which the noise is measured. Each gets at least 1000 training"
                  + " symbols, and the law is interpolated between them.")
          .atLeast(1)
          .atMost(1024)
          .byDefault("16");

  @Override
  public String name() {
    return "amplitude-dependent";
  }

  @Override
  public String description() {
    return "Memoryless Gaussian noise whose mean, variance and pseudo-variance depend on the"
        + " input's amplitude, after Essiambre et al.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LEVELS);
  }

  @Override
  public Surrogate<?> create(Settings settings, Scenario scenario) {
    if (scenario.trainingSequences() == 0) {
      throw new InputException(
          settings.message(
              "there are no training sequences to fit amplitude-dependent on. Raise"
                  + " sequences.training."));
    }
    if (!scenario.link().isReal()) {
      return new Trained(settings, scenario);
    }
    if (scenario.constellation() instanceof Points points) {
      return new RealLevels(settings, scenario, points);
    }
    throw new InputException(
        settings.message(
            "on real signals, amplitude-dependent needs finitely many levels. Use the surrogate"
                + " awgn."));
  }

  private record RealLevels(Settings settings, Scenario scenario, Points points)
      implements Surrogate<RealLevelModel> {
    @Override
    public Class<RealLevelModel> modelType() {
      return RealLevelModel.class;
    }

    @Override
    public RealLevelModel fit(List<Sequence> training) {
      return new RealLevelModel(
          points,
          scenario.link(),
          CleanTraining.of(training, scenario.link()),
          (noise, stream) -> NoiseFloor.apply(noise, stream, scenario, settings));
    }
  }

  private record Trained(Settings settings, Scenario scenario)
      implements Surrogate<AmplitudeModel> {
    @Override
    public Class<AmplitudeModel> modelType() {
      return AmplitudeModel.class;
    }

    @Override
    public AmplitudeModel fit(List<Sequence> training) {
      return new AmplitudeModel(
          IntStream.range(0, scenario.link().streams()).mapToObj(s -> law(training, s)).toList());
    }

    @Override
    public double estimatedSeconds() {
      return 0.5e-6 * scenario.trainingSequences() * PosteriorCost.symbols(scenario.link());
    }

    private AmplitudeLaw law(List<Sequence> training, int stream) {
      return new AmplitudeFit(CleanTraining.of(training, scenario.link()), stream)
          .fit(settings.get(LEVELS), noise -> NoiseFloor.apply(noise, stream, scenario, settings));
    }
  }
}
