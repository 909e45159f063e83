package org.fibair.runner.plugins;

import com.google.inject.AbstractModule;
import com.google.inject.ConfigurationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.InjectionPoint;
import com.google.inject.util.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.fibair.api.Plugin;

/**
 * Binds the plugins that one class loader lists, which has Guice fill their injected members. Each
 * jar has an injector of its own, so that no two jars' bindings can clash.
 */
final class PluginModule extends AbstractModule {
  static {
    // Guice's generated classes only slow a short-lived injector, and need sun.misc.Unsafe.
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
  }

  private final List<CatalogEntry> listed;

  private PluginModule(List<CatalogEntry> listed) {
    this.listed = listed;
  }

  /** Returns the plugins in a loader's service lists, and those that its own modules add. */
  static List<CatalogEntry> discover(ClassLoader loader, String origin) {
    List<CatalogEntry> listed = new ArrayList<>();
    for (PluginKind kind : PluginKind.values()) {
      ServiceLoader.load(kind.type, loader)
          .forEach(plugin -> listed.add(new CatalogEntry(kind, plugin, origin)));
    }
    List<Module> contributed = new ArrayList<>();
    ServiceLoader.load(Module.class, loader).forEach(contributed::add);
    // An injector takes longer to make than a brief command takes to run.
    boolean needsInjector =
        !contributed.isEmpty() || listed.stream().anyMatch(PluginModule::isInjected);
    return needsInjector ? compose(listed, contributed, origin) : listed;
  }

  private static boolean isInjected(CatalogEntry entry) {
    try {
      return !InjectionPoint.forInstanceMethodsAndFields(entry.plugin().getClass()).isEmpty();
    } catch (ConfigurationException e) {
      return true; // The injector words the mistake.
    }
  }

  static List<CatalogEntry> compose(
      List<CatalogEntry> listed, List<Module> contributed, String origin) {
    List<Module> modules = new ArrayList<>(contributed);
    modules.add(new PluginModule(listed));
    Injector injector = Guice.createInjector(modules);
    List<CatalogEntry> composed = new ArrayList<>();
    for (PluginKind kind : PluginKind.values()) {
      for (Object plugin : (Set<?>) injector.getInstance(Key.get(Types.setOf(kind.type)))) {
        composed.add(new CatalogEntry(kind, kind.type.cast(plugin), origin));
      }
    }
    return composed;
  }

  @Override
  protected void configure() {
    for (PluginKind kind : PluginKind.values()) {
      bindAll(kind, kind.type);
    }
  }

  private <P extends Plugin> void bindAll(PluginKind kind, Class<P> type) {
    Multibinder<P> plugins = Multibinder.newSetBinder(binder(), type);
    listed.stream()
        .filter(entry -> entry.kind() == kind)
        .forEach(entry -> plugins.addBinding().toInstance(type.cast(entry.plugin())));
  }
}
