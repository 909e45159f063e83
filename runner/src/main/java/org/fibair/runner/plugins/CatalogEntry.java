package org.fibair.runner.plugins;

import org.fibair.api.Plugin;

/** A plugin, the kind that it serves as, and the jar that it came from or {@link #BUILT_IN}. */
public record CatalogEntry(PluginKind kind, Plugin plugin, String origin) {
  static final String BUILT_IN = "built in";

  public String name() {
    return plugin.name();
  }

  public boolean isBuiltIn() {
    return origin.equals(BUILT_IN);
  }
}
