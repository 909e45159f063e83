package org.fibair.runner;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fibair.runner.plugins.PluginsOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads a campaign, as a mixin. */
public final class CampaignOptions {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Overrides a key of the campaign; a list or a range sweeps it, and null removes it. Repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Mixin private PluginsOption plugins = new PluginsOption();

  /** Returns the arguments of {@code --set}. */
  public List<String> overrides() {
    return List.copyOf(overrides);
  }

  /** Returns the command's standard error. */
  public Terminal terminal() {
    return Terminal.of(Objects.requireNonNull(command));
  }

  /** Loads the plugins and returns an engine that talks to a terminal. */
  public Engine engine(Terminal terminal) {
    return Engine.create(plugins.load(), terminal);
  }
}
