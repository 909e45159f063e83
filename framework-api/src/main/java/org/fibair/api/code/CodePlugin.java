package org.fibair.api.code;

import org.fibair.api.Plugin;
import org.fibair.api.settings.Settings;

/** Provides an estimator's {@code code}. */
public interface CodePlugin extends Plugin {
  /** Returns the codes that the settings describe. */
  CodeFamily create(Settings settings);
}
