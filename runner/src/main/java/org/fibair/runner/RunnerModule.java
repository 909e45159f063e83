package org.fibair.runner;

import com.google.inject.AbstractModule;
import org.fibair.runner.plugins.PluginCatalog;

/** Binds what the reader, the planner and the workers of one invocation share. */
final class RunnerModule extends AbstractModule {
  private final PluginCatalog catalog;
  private final Terminal terminal;

  RunnerModule(PluginCatalog catalog, Terminal terminal) {
    this.catalog = catalog;
    this.terminal = terminal;
  }

  @Override
  protected void configure() {
    binder().requireAtInjectOnConstructors();
    bind(PluginCatalog.class).toInstance(catalog);
    bind(Terminal.class).toInstance(terminal);
  }
}
