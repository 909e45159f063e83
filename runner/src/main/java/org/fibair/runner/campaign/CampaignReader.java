package org.fibair.runner.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fibair.api.InputException;

/** Reads a campaign's text, applies the command line to it, and takes its sweep apart. */
public final class CampaignReader {
  private static final Set<String> SWEEPABLE =
      Set.of(
          "seed", SweepAxis.POWER, "symbols", "sequences", "constellation", "channel", "receivers");
  private static final Set<String> KEYS =
      Stream.concat(SWEEPABLE.stream(), Stream.of("title", "baseline", "sweep"))
          .collect(Collectors.toUnmodifiableSet());

  private static final String PAPER_RECEIVERS =
      "receivers { awgn.detector.type = memoryless, sic.detector { type = sic, stages = 16 },"
          + " jdd.detector.type = particle-filter }";

  private final DeclaredKeys declarations;

  @Inject
  CampaignReader(DeclaredKeys declarations) {
    this.declarations = declarations;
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
      if (file != null && config.root().isEmpty() && source.overrides().isEmpty()) {
        // More likely a failed save than a wish for all the defaults.
        throw new InputException(
            file + ": this file has no keys. For the paper's link, write channel.type = ssfm.");
      }
      if (!config.root().containsKey("receivers")) {
        // They stand on no line of the campaign, so their origin gets none.
        Map<String, Object> paper =
            parser.parse(PAPER_RECEIVERS, source.place()).root().unwrapped();
        config = config.withFallback(ConfigValueFactory.fromMap(paper, source.place()));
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
      SubstitutionLimit.requireBounded(config, source.place());
      config = ConfigValues.withoutNulls(config.resolve().root()).toConfig();
    } catch (ConfigException e) {
      throw SyntaxErrors.explain(e, source.place(), "", "");
    } catch (StackOverflowError e) {
      throw new InputException(
          source.place() + ": keys or substitutions nest too deeply to read. Flatten them.", e);
    }
    problems.addAll(parser.clashes());
    List<SweepAxis> axes = axes(config, assignments, problems);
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
    for (SweepAxis axis : axes) {
      config = config.withoutPath(axis.key());
    }
    if (hasLostBaseline(config, axes, assignments)) {
      config = config.withoutPath("baseline");
    }
    return new Campaign(
        source, config.withoutPath("sweep"), axes, parser.receiverOrder(), problems);
  }

  /** A command line that removes the baseline's receiver means to do without a baseline. */
  private static boolean hasLostBaseline(
      Config config, List<SweepAxis> axes, List<Assignment> assignments) {
    ConfigValue baseline = ConfigValues.find(config, List.of("baseline"));
    if (baseline == null || Places.isOverride(baseline.origin())) {
      return false;
    }
    List<String> receiver = List.of("receivers", ConfigValues.label(baseline));
    return ConfigValues.find(config, receiver) == null
        && axes.stream().noneMatch(axis -> SweepAxis.startsWith(receiver, axis.path()))
        && assignments.stream()
            .anyMatch(assignment -> SweepAxis.startsWith(receiver, assignment.path()));
  }

  private List<SweepAxis> axes(Config config, List<Assignment> assignments, List<String> problems) {
    Sweep sweep = new Sweep(declarations, problems);
    if (config.hasPath("sweep")) {
      sweep.read(List.of(), config.getValue("sweep"));
    }
    for (Assignment assignment : assignments) {
      if (!assignment.path().get(0).equals("sweep")) {
        sweep.override(assignment.path(), ConfigValues.find(config, assignment.path()));
      }
    }
    List<SweepAxis> axes = new ArrayList<>();
    for (SweepAxis axis : sweep.axes()) {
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

  /** Returns the key that {@code KEY=VALUE} sets or sweeps. */
  public static List<String> keyOf(String override) {
    List<String> path = Assignment.parse(override).path();
    return path.size() > 1 && path.get(0).equals("sweep") ? path.subList(1, path.size()) : path;
  }

  /** Returns whether some point of a campaign has a use for the key that {@code KEY=VALUE} sets. */
  public boolean accepts(Campaign campaign, String override) {
    List<String> key = keyOf(override);
    Stream<Config> variants = Stream.of(campaign.base());
    for (SweepAxis axis : campaign.axes()) {
      boolean ofType = axis.key().endsWith(".type");
      if (SweepAxis.startsWith(
          key, axis.path().subList(0, axis.path().size() - (ofType ? 1 : 0)))) {
        variants =
            variants.flatMap(
                config -> axis.values().stream().map(value -> config.withValue(axis.key(), value)));
      }
    }
    return variants.limit(Campaign.MAX_ROWS).anyMatch(config -> declarations.accepts(config, key));
  }
}
