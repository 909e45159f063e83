package org.fibair.constellation.rings;

import java.util.List;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code geometric-rings}. */
public final class GeometricRingsPlugin implements ConstellationPlugin {
  private static final Setting<Integer> RINGS =
      Setting.integer("rings", "Number of rings.").atLeast(1).atMost(4096).byDefault("32");

  @Override
  public String name() {
    return "geometric-rings";
  }

  @Override
  public String description() {
    return "Equally likely rings at Rayleigh quantiles, with a continuous uniform phase.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RINGS);
  }

  @Override
  public Constellation create(Settings settings) {
    return RayleighRings.geometric(settings.get(RINGS));
  }
}
