package org.fibair.api.constellation;

import org.fibair.api.Plugin;
import org.fibair.api.settings.Settings;

/** Provides a campaign's {@code constellation}. */
public interface ConstellationPlugin extends Plugin {
  /** Returns the constellation that the settings describe. */
  Constellation create(Settings settings);
}
