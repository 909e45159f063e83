package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigOriginFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.api.channel.Calibration;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.runner.campaign.Campaign;
import org.fibair.runner.campaign.ConfigValues;
import org.fibair.runner.campaign.Places;
import org.fibair.runner.campaign.SweepAxis;
import org.fibair.runner.text.Digests;

/** The planning of one campaign. It goes on after a mistake, to find the others too. */
final class PointPlanner {
  private static final List<String> RECEIVER_KEYS = List.of("detector", "surrogate", "estimator");
  private static final int MAX_PROBE_DEPTH = 8;

  private final BlockReader blocks;
  private final PluginAssembler assembler;
  private final Campaign campaign;
  private final Messages messages;
  private final boolean withReceivers;
  private final ConfigOrigin file;
  private final Problems problems = new Problems();
  private final Set<Plugin> plugins = new LinkedHashSet<>();
  private final Map<ConfigValue, Path> files = new IdentityHashMap<>();
  private final Set<String> faults = new LinkedHashSet<>();

  PointPlanner(
      BlockReader blocks,
      PluginAssembler assembler,
      Campaign campaign,
      Messages messages,
      boolean withReceivers) {
    this.blocks = blocks;
    this.assembler = assembler;
    this.campaign = campaign;
    this.messages = messages;
    this.withReceivers = withReceivers;
    file = ConfigOriginFactory.newSimple(campaign.source().place());
  }

  Plan plan() {
    campaign.problems().forEach(problems::add);
    requireModestSize();
    List<Point> points = new ArrayList<>();
    for (SweepCombination combination :
        SweepCombination.of(campaign.base(), campaign.axesOf(null))) {
      point(points.size(), combination).ifPresent(points::add);
    }
    requireDistinct(points);
    Settings top = new CampaignSettings(campaign.base(), new Problems()).settings();
    problems.throwIfAny();
    return new Plan(
        campaign,
        top.find(CampaignSettings.TITLE).orElse(campaign.source().name()),
        top.find(CampaignSettings.BASELINE).orElse(null),
        files.isEmpty()
            ? points
            : points.stream().map(new FileLabels(campaign.axes(), files)::applyTo).toList(),
        plugins,
        files,
        List.copyOf(faults));
  }

  private void requireModestSize() {
    Set<String> names =
        campaign.axes().stream()
            .map(SweepAxis::receiver)
            .filter(Objects::nonNull)
            .collect(Collectors.toCollection(HashSet::new));
    if (campaign.base().root().get("receivers") instanceof ConfigObject receivers) {
      names.addAll(receivers.keySet());
    }
    double perPoint =
        names.stream().mapToDouble(name -> SweepCombination.count(campaign.axesOf(name))).sum();
    double rows = SweepCombination.count(campaign.axesOf(null)) * Math.max(1, perPoint);
    if (rows > Campaign.MAX_ROWS) {
      ConfigOrigin at = campaign.axes().isEmpty() ? file : campaign.axes().get(0).origin();
      problems.add(
          String.format(
              Locale.ROOT,
              "%s: the sweep makes %.0f rows, over the limit of %d. Sweep fewer values, or split the campaign.",
              Places.of(at),
              rows,
              Campaign.MAX_ROWS));
      problems.throwIfAny();
    }
  }

  /** Two spellings of one power would give two rows with the same keys. */
  private void requireDistinct(List<Point> points) {
    Set<String> labels = new HashSet<>();
    if (problems.isEmpty()) {
      for (Point point : points) {
        if (!labels.add(point.label())) {
          campaign.axes().stream()
              .filter(axis -> axis.key().equals(SweepAxis.POWER))
              .forEach(
                  axis ->
                      problems.add(
                          "%s: sweep.%s lists %s dBm twice. Remove one."
                              .formatted(
                                  Places.of(axis.origin()),
                                  axis.key(),
                                  point.setup().dbm().toPlainString())));
        }
      }
    }
  }

  private Optional<Point> point(int number, SweepCombination combination) {
    Config config = combination.config();
    CampaignSettings settings = new CampaignSettings(config, problems);
    IntervalGoal goal = settings.goal();
    var constellation = read(ConstellationPlugin.class, config, "constellation", "", file);
    var channel = read(ChannelPlugin.class, config, "channel", "", file);
    Optional<ChannelSetup> setup =
        constellation.flatMap(c -> channel.map(m -> settings.setup(c.config(), m.config())));
    List<Point.SequenceSet> sequenceSets = new ArrayList<>();
    Optional<BuiltChannel> built =
        setup.flatMap(s -> build("channel", () -> channel(s, settings, sequenceSets, 0)));
    if (setup.isEmpty()) {
      settings.seed();
      constellation.ifPresent(
          c -> build("constellation", () -> c.create(plugin -> plugin.create(c.settings()))));
    }
    List<Point.Row> rows = withReceivers ? rows(config, settings, built) : List.of();
    return setup.map(s -> new Point(number, s, goal, combination.cells(), rows, sequenceSets));
  }

  private BuiltChannel channel(
      ChannelSetup setup,
      CampaignSettings settings,
      List<Point.SequenceSet> sequenceSets,
      int depth) {
    BuiltChannel built = assembler.channel(setup, messages);
    built.blocks().forEach(block -> plugins.add(block.plugin()));
    Settings own = built.blocks().get(1).settings();
    if (depth == 0 && built.fixedTestCount() && settings.goal().isSet()) {
      problems.add(
          settings
              .settings()
              .message(
                  CampaignSettings.CI95,
                  "cannot be met by adding sequences: this channel has a fixed number. Remove it."));
    }
    Optional<Calibration> calibration = built.channel().calibration();
    if (calibration.isPresent()) {
      if (setup.training() == 0) {
        throw new InputException(
            own.message(
                "its settings are measured on training sequences, and there are none. Set sequences.training to 1 or more."));
      }
      if (depth == MAX_PROBE_DEPTH) {
        throw new InputException(
            own.message(
                "channels measure each other more than "
                    + MAX_PROBE_DEPTH
                    + " deep. Give one of them fixed settings."));
      }
      for (Config probe : calibration.get().probes()) {
        channel(setup.withChannel(probe), settings, sequenceSets, depth + 1);
      }
    }
    sequenceSets.add(Point.SequenceSet.of(built, depth == 0 ? setup.test() : 0));
    return built;
  }

  private List<Point.Row> rows(
      Config config, CampaignSettings settings, Optional<BuiltChannel> built) {
    Optional<Config> receivers = problems.block(config, "receivers", "receivers", file);
    if (receivers.isEmpty()) {
      return List.of();
    }
    List<String> names = names(receivers.get());
    settings
        .settings()
        .find(CampaignSettings.BASELINE)
        .filter(name -> !names.contains(name))
        .ifPresent(
            name ->
                problems.add(
                    settings
                        .settings()
                        .message(
                            CampaignSettings.BASELINE,
                            "names no receiver. " + InputException.suggest(name, names))));
    List<Point.Row> rows = new ArrayList<>();
    for (String name : names) {
      for (SweepCombination variant : SweepCombination.of(config, campaign.axesOf(name))) {
        problems
            .block(
                variant.config().getConfig("receivers"),
                name,
                ConfigUtil.joinPath("receivers", name),
                file)
            .flatMap(block -> row(name, block, variant.cells(), built))
            .ifPresent(rows::add);
      }
    }
    return rows;
  }

  private List<String> names(Config receivers) {
    Set<String> names = new TreeSet<>(campaign.receiverOrder());
    names.addAll(receivers.root().keySet());
    for (SweepAxis axis : campaign.axes()) {
      String name = axis.receiver();
      if (name != null && axis.path().size() == 2) {
        names.add(name);
      } else if (name != null && !names.contains(name)) {
        problems.add(
            "%s: sweep.%s names no receiver. %s"
                .formatted(
                    Places.of(axis.origin()), axis.key(), InputException.suggest(name, names)));
      }
    }
    if (names.isEmpty()) {
      problems.add(
          Places.of(receivers.root())
              + ": receivers is empty. Add one, such as sic { detector.type = sic }.");
    }
    if (names.stream().anyMatch(String::isBlank)) {
      problems.add(Places.of(receivers.root()) + ": a receiver has a blank name. Give it one.");
    }
    return List.copyOf(names);
  }

  private Optional<Point.Row> row(
      String name, Config block, Map<String, String> cells, Optional<BuiltChannel> built) {
    String path = ConfigUtil.joinPath("receivers", name);
    new TreeMap<>(block.root())
        .forEach(
            (key, value) -> {
              if (!RECEIVER_KEYS.contains(key)) {
                problems.add(
                    "%s: %s.%s is no known key. %s"
                        .formatted(
                            Places.of(value),
                            path,
                            key,
                            InputException.suggest(key, RECEIVER_KEYS)
                                + " Settings go inside those, as in detector { type = sic, stages = 4 }."));
              }
            });
    ConfigOrigin origin = Places.origin(block.root());
    var detector = read(DetectorPlugin.class, block, "detector", path + ".", origin);
    var surrogate =
        read(
            SurrogatePlugin.class,
            withSurrogateType(block, origin),
            "surrogate",
            path + ".",
            origin);
    var estimator = read(EstimatorPlugin.class, block, "estimator", path + ".", origin);
    if (detector.isEmpty() || surrogate.isEmpty() || estimator.isEmpty()) {
      surrogate.ifPresent(
          s ->
              built.ifPresent(
                  b ->
                      build(
                          path,
                          () -> s.create(plugin -> plugin.create(s.settings(), b.scenario())))));
      return Optional.empty();
    }
    Receiver receiver =
        new Receiver(
            name, surrogate.get().config(), detector.get().config(), estimator.get().config());
    built.ifPresent(channel -> build(path, () -> assembler.receiver(receiver, channel.scenario())));
    String meaning =
        String.join(
            "\n",
            built.map(channel -> channel.key().text()).orElse(""),
            name,
            surrogate.get().canonical(),
            detector.get().canonical(),
            estimator.get().canonical());
    return Optional.of(
        new Point.Row(
            receiver,
            surrogate.get().canonical(),
            cells,
            HexFormat.of().formatHex(Digests.of(meaning), 0, 8)));
  }

  /** The paper's memoryless receiver assumes AWGN; all others take the usual default. */
  static Config withSurrogateType(Config receiver, ConfigOrigin origin) {
    ConfigValue detector = ConfigValues.find(receiver, List.of("detector", "type"));
    ConfigValue surrogate = ConfigValues.find(receiver, List.of("surrogate"));
    boolean open =
        surrogate == null
            || (surrogate instanceof ConfigObject block && !block.containsKey("type"));
    return open && detector != null && ConfigValues.label(detector).equals("memoryless")
        ? receiver.withValue("surrogate.type", ConfigValues.text("awgn", origin))
        : receiver;
  }

  private <P extends Plugin> Optional<PluginBlock<P>> read(
      Class<P> kind, Config parent, String key, String prefix, ConfigOrigin otherwise) {
    Optional<PluginBlock<P>> read =
        problems
            .block(parent, key, prefix + key, otherwise)
            .flatMap(block -> problems.attempt(() -> blocks.read(kind, block, prefix + key)));
    read.ifPresent(
        block -> {
          plugins.add(block.plugin());
          files.putAll(block.files());
        });
    return read;
  }

  /** A plugin's crash is no mistake of the user's: it fails its own rows when they run. */
  private <T> Optional<T> build(String path, Supplier<T> step) {
    try {
      return problems.attempt(step);
    } catch (RuntimeException | LinkageError | AssertionError e) {
      faults.add(path + ": " + e);
      return Optional.empty();
    }
  }
}
