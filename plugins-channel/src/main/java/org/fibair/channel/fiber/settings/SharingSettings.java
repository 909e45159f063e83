package org.fibair.channel.fiber.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.channel.SweepShorthand.Sweep;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/**
 * Decides whether one propagation serves every WDM channel. Release 1 named its random streams and
 * chose its samples after the received channel, and a block that it could read keeps its numbers.
 */
public final class SharingSettings {
  enum Propagation {
    SHARED,
    SEPARATE
  }

  public static final Setting<Propagation> PROPAGATION =
      Setting.choice(
              "wdm.propagation",
              Propagation.class,
              "Whether one propagation serves every received channel. A separate one takes fewer"
                  + " samples for a channel near the middle.")
          .optional("shared with received = all or any key that release 1 lacks, else separate");

  private static final List<Setting<?>> SINCE_RELEASE_1 =
      List.of(
          SolverSettings.SOLVER,
          FiberSettings.SLOPE,
          FiberSettings.BETA3,
          FiberSettings.RAMAN_SLOPE,
          FiberSettings.PMD,
          ElementSettings.TRANSMITTER,
          ElementSettings.SPAN,
          ElementSettings.RECEIVER);

  /** What acts after the fiber. */
  private static final List<String> RECEIVER_KEYS =
      List.of("compensation", "backpropagation.", ElementSettings.RECEIVER.key());

  private SharingSettings() {}

  static boolean shared(Settings settings) {
    return settings
        .find(PROPAGATION)
        .map(choice -> choice == Propagation.SHARED)
        .orElseGet(
            () ->
                settings.find(FiberSettings.MODES).orElse(1) > 1
                    || SINCE_RELEASE_1.stream().anyMatch(settings::isUsed));
  }

  /** Words the remedy for a block that may be one of a sweep over the received channel. */
  static Optional<String> advice(Settings settings) {
    int middle = (settings.get(SignalSettings.CHANNELS) + 1) / 2;
    return shared(settings) || settings.isGiven(PROPAGATION)
        ? Optional.empty()
        : settings
            .find(SignalSettings.RECEIVED)
            .filter(received -> received != middle)
            .map(
                received ->
                    "Each value of wdm.received is propagated anew. With \"wdm.propagation ="
                        + " shared\", one propagation serves a sweep over it.");
  }

  /** The values that bear on the field at the end of the fiber, without the received channel. */
  public static Map<String, Object> beforeReceiver(Settings settings) {
    Map<String, Object> values = new TreeMap<>();
    settings.block().entrySet().forEach(e -> values.put(e.getKey(), e.getValue().unwrapped()));
    values.keySet().removeIf(key -> RECEIVER_KEYS.stream().anyMatch(key::startsWith));
    values.remove(SignalSettings.RECEIVED.key());
    return values;
  }

  /** The sweep that {@code wdm.received = all} stands for. */
  public static Optional<Sweep> expand(Config block) {
    String key = SignalSettings.RECEIVED.key();
    if (!block.hasPath(key) || !"all".equals(block.getValue(key).unwrapped())) {
      return Optional.empty();
    }
    ConfigValue all = block.getValue(key);
    Config shared =
        block.hasPath(PROPAGATION.key())
            ? block
            : block.withValue(PROPAGATION.key(), inPlaceOf(all, "shared"));
    return Optional.of(
        new Sweep(
            key,
            IntStream.rangeClosed(1, channels(block))
                .mapToObj(channel -> shared.withValue(key, inPlaceOf(all, channel)))
                .toList()));
  }

  private static ConfigValue inPlaceOf(ConfigValue written, Object value) {
    return ConfigValueFactory.fromAnyRef(value).withOrigin(written.origin());
  }

  private static int channels(Config block) {
    Setting<Integer> count = SignalSettings.CHANNELS;
    try {
      Config alone = block.withOnlyPath(count.key());
      return Settings.read(List.of(count), alone, "", origin -> Path.of("")).get(count);
    } catch (InputException e) {
      // The one block that remains is then checked like any other, and refused at its place.
      return 1;
    }
  }
}
