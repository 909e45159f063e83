package org.fibair.constellation.rings;

import java.util.List;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code urr}. */
public final class UrrPlugin implements ConstellationPlugin {
  private static final Setting<Integer> RINGS =
      Setting.integer("rings", "Number of rings.").atLeast(1).atMost(4096).byDefault("32");

  @Override
  public String name() {
    return "urr";
  }

  @Override
  public String description() {
    return "Equally spaced rings with Rayleigh probabilities and a continuous uniform phase.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(RINGS);
  }

  @Override
  public Constellation create(Settings settings) {
    return RayleighRings.unidistant(settings.get(RINGS));
  }
}
