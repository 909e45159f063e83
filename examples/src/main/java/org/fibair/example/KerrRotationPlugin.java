package org.fibair.example;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.api.settings.Settings;

/** Provides the equalizer {@code kerr-rotation}, which works on the received waveform. */
public final class KerrRotationPlugin implements EqualizerPlugin {
  private static final int CANDIDATES = 20;

  @Override
  public String name() {
    return "kerr-rotation";
  }

  @Override
  public String description() {
    return "Dispersion compensation with one Kerr rotation in its middle, fitted on training data.";
  }

  @Override
  public Equalizer create(Settings settings, Scenario scenario) {
    if (scenario.link().waveform().isEmpty() || scenario.trainingSequences() == 0) {
      throw new InputException(
          settings.message("kerr-rotation needs the channel ssfm and a training sequence."));
    }
    ReceivedWaveform fiber = scenario.link().waveform().orElseThrow();
    return new Equalizer() {
      @Override
      public boolean readsWaveform() {
        return true;
      }

      @Override
      public FittedEqualizer fit(List<Training> training) {
        Training first = training.get(0);
        double whole = wholeRotation(fiber);
        return IntStream.rangeClosed(0, CANDIDATES)
            .mapToObj(k -> new KerrRotation(fiber, whole * k / CANDIDATES))
            .min(Comparator.comparingDouble(candidate -> candidate.error(first)))
            .orElseThrow();
      }
    };
  }

  /** Returns γ ∫ p(z) dz in rad/W, which a fiber without dispersion would call for. */
  private static double wholeRotation(ReceivedWaveform fiber) {
    int cells = 100 * fiber.spans();
    double cell = fiber.length() / cells;
    return IntStream.range(0, cells)
        .mapToDouble(k -> fiber.kerr() * fiber.relativePower((k + 0.5) * cell) * cell)
        .sum();
  }
}
