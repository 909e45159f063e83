package org.fibair.api.surrogate;

import org.fibair.api.Plugin;
import org.fibair.api.Scenario;
import org.fibair.api.settings.Settings;

/** Provides a receiver's {@code surrogate}. */
public interface SurrogatePlugin extends Plugin {
  /** Returns the surrogate that the settings describe, or refuses the scenario with the reason. */
  Surrogate<?> create(Settings settings, Scenario scenario);
}
