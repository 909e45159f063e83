package org.fibair.runner.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigUtil;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.runner.plugins.PluginCatalog;

/** Reads a campaign's text, applies the command line to it, and takes its sweep apart. */
public final class CampaignReader {
  private static final Set<String> SWEEPABLE =
      Set.of("seed", Axis.POWER, "symbols", "sequences", "constellation", "channel", "receivers");
  private static final Set<String> KEYS =
      Stream.concat(SWEEPABLE.stream(), Stream.of("title", "baseline", "sweep"))
          .collect(Collectors.toUnmodifiableSet());

  private static final String PAPER_RECEIVERS =
      "receivers { awgn.detector.type = memoryless, sic.detector { type = sic, stages = 16 },"
          + " jdd.detector.type = particle-filter }";

  private final PluginCatalog catalog;

  /** Reads campaigns for these plugins. */
  @Inject
  public CampaignReader(PluginCatalog catalog) {
    this.catalog = catalog;
  }

  /**
   * Reads a campaign.
   *
   * @throws InputException if its text cannot be read at all
   */
  public Campaign read(CampaignSource source) {
    List<String> problems = new ArrayList<>();
    List<Assignment> assignments = new ArrayList<>();
    CampaignParser parser = new CampaignParser();
    Config config;
    try {
      Path file = source.file();
      config = file == null ? parser.parse(source.text(), source.place()) : parser.parse(file);
      if (!config.root().containsKey("receivers")) {
        config = config.withFallback(parser.parse(PAPER_RECEIVERS, source.place()));
      }
      for (String argument : source.overrides()) {
        try {
          Assignment assignment = Assignment.parse(argument);
          config = assignment.applyTo(config, parser);
          assignments.add(assignment);
        } catch (InputException e) {
          problems.addAll(e.problems());
        }
      }
      Expansion.requireBounded(config, source.place());
      config = Values.withoutNulls(config.resolve().root()).toConfig();
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, source.place(), "");
    } catch (StackOverflowError e) {
      throw new InputException(
          source.place() + ": keys or substitutions nest too deeply to read. Flatten them.", e);
    }
    List<Axis> axes = axes(config, assignments, problems);
    for (String key : new TreeSet<>(config.root().keySet())) {
      if (!KEYS.contains(key)) {
        if (!parser.isReferenced(key)) {
          problems.add(
              "%s: %s is no known key. %s"
                  .formatted(
                      Places.of(config.getValue(ConfigUtil.joinPath(key))),
                      key,
                      InputException.suggest(key, KEYS)));
        }
        config = config.withoutPath(ConfigUtil.joinPath(key));
      }
    }
    for (Axis axis : axes) {
      config = config.withoutPath(axis.key());
    }
    return new Campaign(
        source, config.withoutPath("sweep"), axes, parser.receiverOrder(), problems);
  }

  private List<Axis> axes(Config config, List<Assignment> assignments, List<String> problems) {
    Sweep sweep = new Sweep(problems);
    if (config.hasPath("sweep")) {
      sweep.read(List.of(), config.getValue("sweep"));
    }
    for (Assignment assignment : assignments) {
      if (!assignment.path().get(0).equals("sweep")) {
        sweep.override(
            assignment.path(), Values.find(config, assignment.path()), takesList(assignment));
      }
    }
    List<Axis> axes = new ArrayList<>();
    for (Axis axis : sweep.axes()) {
      String top = axis.path().get(0);
      if (SWEEPABLE.contains(top)) {
        axes.add(axis);
      } else {
        problems.add(
            "%s: sweep.%s is no key that can be swept. %s"
                .formatted(
                    Places.of(axis.origin()), axis.key(), InputException.suggest(top, SWEEPABLE)));
      }
    }
    return axes;
  }

  private boolean takesList(Assignment assignment) {
    return Stream.of(
            ConstellationPlugin.class,
            ChannelPlugin.class,
            SurrogatePlugin.class,
            DetectorPlugin.class,
            EstimatorPlugin.class)
        .flatMap(kind -> catalog.all(kind).stream())
        .flatMap(plugin -> plugin.settings().stream())
        .anyMatch(
            setting ->
                setting.accepts().startsWith("list")
                    && assignment.key().endsWith("." + setting.key()));
  }

  /** Returns the key that {@code KEY=VALUE} sets or sweeps. */
  public static List<String> keyOf(String override) {
    List<String> path = Assignment.parse(override).path();
    return path.size() > 1 && path.get(0).equals("sweep") ? path.subList(1, path.size()) : path;
  }
}
