package org.fibair.example;

import java.util.List;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code golden-angle}. */
public final class GoldenAnglePlugin implements ConstellationPlugin {
  private static final Setting<Integer> POINTS =
      Setting.integer("points", "Number of points; any number will do.")
          .atLeast(2)
          .atMost(4096)
          .byDefault("64");

  @Override
  public String name() {
    return "golden-angle";
  }

  @Override
  public String description() {
    return "Equally likely points on a sunflower spiral, spaced so as to resemble a Gaussian.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(POINTS);
  }

  @Override
  public Constellation create(Settings settings) {
    return new GoldenAngle(settings.get(POINTS));
  }
}
