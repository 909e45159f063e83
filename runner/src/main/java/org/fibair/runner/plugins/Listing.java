package org.fibair.runner.plugins;

import org.fibair.api.Plugin;

/** A plugin, the kind that it serves as, and the jar that it came from or {@link #BUILT_IN}. */
record Listing(Kind kind, Plugin plugin, String origin) {
  static final String BUILT_IN = "built in";

  String name() {
    return plugin.name();
  }

  boolean isBuiltIn() {
    return origin.equals(BUILT_IN);
  }
}
