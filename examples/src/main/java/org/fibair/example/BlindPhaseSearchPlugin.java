package org.fibair.example;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.constellation.Points;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.PhaseNoiseModel;

/** Provides the detector {@code blind-phase-search}. */
public final class BlindPhaseSearchPlugin implements DetectorPlugin {
  private static final Setting<Integer> WINDOW =
      Setting.integer("window", "Symbols that share in each phase estimate; an odd number.")
          .atLeast(1)
          .byDefault("65");
  private static final Setting<Integer> TEST_PHASES =
      Setting.integer("test-phases", "Phases tried, evenly spaced over the range.")
          .atLeast(1)
          .atMost(4096)
          .byDefault("64");
  private static final Setting<Double> RANGE =
      Setting.quantity(
              "range", "deg", "Width of the search; at most the constellation's angle of symmetry.")
          .above(0)
          .atMost(360)
          .byDefault("90 deg");
  private static final Setting<Integer> PILOT_SPACING =
      Setting.integer(
              "pilot-spacing",
              "Symbols from one pilot to the next. Pilots carry no data. They centre the search,"
                  + " which a phase that wanders, like a laser's, needs.")
          .atLeast(2)
          .optional("the search is centred on the mean rotation");

  @Override
  public String name() {
    return "blind-phase-search";
  }

  @Override
  public String description() {
    return "Turns each symbol by the test phase that brings its neighbours closest to the"
        + " constellation, then detects it as if only Gaussian noise were left.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(WINDOW, TEST_PHASES, RANGE, PILOT_SPACING);
  }

  @Override
  public Detector create(Settings settings, Scenario scenario, Class<? extends Model> modelType) {
    if (!(scenario.constellation() instanceof Points points)) {
      throw new InputException(
          settings.message("blind-phase-search needs discrete points. Use qam, for example."));
    }
    if (!PhaseNoiseModel.class.isAssignableFrom(modelType)) {
      throw new InputException(
          settings.message(
              "blind-phase-search needs a mean rotation and a noise variance. Use the surrogate"
                  + " cpan, for example."));
    }
    int window = settings.get(WINDOW);
    if (window % 2 == 0) {
      throw new InputException(
          settings.message(WINDOW, "has no middle symbol. Write " + (window + 1) + "."));
    }
    PhaseSearch search =
        new PhaseSearch(points, window, settings.get(TEST_PHASES), settings.get(RANGE));
    return new BlindPhaseSearch(search, scenario.link(), settings.find(PILOT_SPACING).orElse(0));
  }
}
