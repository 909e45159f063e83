package org.fibair.api.settings;

import java.util.List;
import java.util.ServiceLoader;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;

/** Finds the plugins that nested blocks name. Fibair implements this, plugins do not. */
public interface PluginFinder {
  /** Finds the plugins on the class path, which is what a test of a plugin needs. */
  PluginFinder CLASS_PATH =
      new PluginFinder() {
        @Override
        public <P extends Plugin> P get(Class<P> kind, String name, String place) {
          List<P> all = ServiceLoader.load(kind).stream().map(ServiceLoader.Provider::get).toList();
          List<String> names = all.stream().map(Plugin::name).toList();
          if (!names.contains(name)) {
            throw new InputException(
                "%s: no plugin is named \"%s\". %s"
                    .formatted(place, name, InputException.suggest(name, names)));
          }
          return all.get(names.indexOf(name));
        }
      };

  /**
   * Returns the plugin of a kind with this name.
   *
   * @param kind its interface
   * @param name its name
   * @param place where the name was written, for the message
   * @param <P> the kind of plugin
   * @throws InputException if there is none
   */
  <P extends Plugin> P get(Class<P> kind, String name, String place);
}
