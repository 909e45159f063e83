package org.fibair.benchmarks;

import java.util.ServiceLoader;
import org.fibair.api.Plugin;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.settings.Settings;

/** Plugins without the runner. A block is a name, then its settings: "sic stages = 64". */
final class BuiltIns {
  private BuiltIns() {}

  static <P extends Plugin> P plugin(Class<P> kind, String block) {
    String name = block.split(" ", 2)[0];
    return ServiceLoader.load(kind).stream()
        .map(ServiceLoader.Provider::get)
        .filter(plugin -> plugin.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("No plugin is named " + name));
  }

  static Settings settings(Plugin plugin, String block) {
    return Settings.parse(plugin.settings(), block.substring(plugin.name().length()));
  }

  static Constellation constellation(String block) {
    ConstellationPlugin source = plugin(ConstellationPlugin.class, block);
    return source.create(settings(source, block));
  }
}
