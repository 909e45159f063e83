package org.fibair.api.element;

import org.fibair.api.Plugin;
import org.fibair.api.settings.Settings;

/** Provides an entry of a channel's {@code elements}. */
public interface ElementPlugin extends Plugin {
  /** Returns the element that the settings describe, or refuses the site with the reason. */
  Element create(Settings settings, Site site);
}
