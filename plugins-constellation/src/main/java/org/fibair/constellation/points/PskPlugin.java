package org.fibair.constellation.points;

import java.util.List;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code psk}. */
public final class PskPlugin implements ConstellationPlugin {
  private static final Setting<Integer> POINTS =
      Setting.integer("points", "Number of points.").atLeast(2).atMost(PointSet.MAX_POINTS);

  @Override
  public String name() {
    return "psk";
  }

  @Override
  public String description() {
    return "Equally likely points on a circle, with Gray labels if their number is a power of two.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(POINTS);
  }

  @Override
  public Constellation create(Settings settings) {
    return StarQam.of(1, settings.get(POINTS));
  }
}
