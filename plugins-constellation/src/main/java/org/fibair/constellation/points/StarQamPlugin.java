package org.fibair.constellation.points;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code star-qam}. */
public final class StarQamPlugin implements ConstellationPlugin {
  private static final Setting<Integer> RINGS =
      Setting.integer("rings", "Number of rings.").atLeast(1).atMost(4096).byDefault("32");
  private static final Setting<Integer> PHASES =
      Setting.integer("phases", "Number of points on each ring.")
          .atLeast(2)
          .atMost(PointSet.MAX_POINTS)
          .byDefault("128");

  @Override
  public String name() {
    return "star-qam";
  }

  @Override
  public String description() {
    return "The rings and probabilities of urr with equally spaced phases."
        + " It has Gray labels if both numbers are powers of two.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RINGS, PHASES);
  }

  @Override
  public Constellation create(Settings settings) {
    int rings = settings.get(RINGS);
    int phases = settings.get(PHASES);
    if (rings * phases > PointSet.MAX_POINTS) {
      throw new InputException(
          settings.message(
              PHASES,
              "on %s rings makes %s points, and %s is the limit. Use fewer, or type = urr for a continuous phase."
                  .formatted(rings, rings * phases, PointSet.MAX_POINTS)));
    }
    return StarQam.of(rings, phases);
  }
}
