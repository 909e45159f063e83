package org.fibair.api.equalizer;

import org.fibair.api.Plugin;
import org.fibair.api.Scenario;
import org.fibair.api.settings.Settings;

/** Provides a receiver's {@code equalizer}. */
public interface EqualizerPlugin extends Plugin {
  /** Returns the equalizer that the settings describe, or refuses the scenario with the reason. */
  Equalizer create(Settings settings, Scenario scenario);
}
