package org.fibair.constellation.gaussian;

import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Settings;

/** Provides the constellation {@code gaussian}. */
public final class GaussianPlugin implements ConstellationPlugin {

  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public String description() {
    return "Circularly symmetric complex Gaussian symbols.";
  }

  @Override
  public Constellation create(Settings settings) {
    return new Gaussian();
  }
}
