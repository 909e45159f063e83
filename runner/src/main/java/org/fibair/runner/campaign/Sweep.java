package org.fibair.runner.campaign;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fibair.api.InputException;
import org.jspecify.annotations.Nullable;

/** Collects a campaign's axes from its {@code sweep} block and from the command line. */
final class Sweep {
  private final Map<String, SweepAxis> axes = new TreeMap<>();
  private final DeclaredKeys declarations;
  private final List<String> problems;

  Sweep(DeclaredKeys declarations, List<String> problems) {
    this.declarations = declarations;
    this.problems = problems;
  }

  List<SweepAxis> axes() {
    return List.copyOf(axes.values());
  }

  /** Reads the block, or the part of it at a path. */
  void read(List<String> path, ConfigValue value) {
    if (value instanceof ConfigObject block && (path.isEmpty() || !Range.isRange(block))) {
      new TreeMap<>(block).forEach((key, inner) -> read(extend(path, key), inner));
    } else if (path.isEmpty()) {
      problems.add(
          Places.of(value)
              + ": sweep must be a block. Write it like sweep { launch-power = [-9 dBm, -7 dBm] }.");
    } else {
      SweepAxis twin = axes.get(ConfigUtil.joinPath(path));
      if (twin == null || Places.isOverride(value.origin())) {
        put(path, value);
      } else if (!Places.isOverride(twin.origin())) {
        problems.add(Places.of(value) + ": sweep." + twin.key() + " is swept twice. Remove one.");
      }
    }
  }

  /** A quoted key is a path too: only so can a block and a key inside it both be swept. */
  private static List<String> extend(List<String> path, String key) {
    boolean receiverName = path.equals(List.of("receivers"));
    List<String> longer = new ArrayList<>(path);
    try {
      longer.addAll(receiverName || !key.contains(".") ? List.of(key) : ConfigUtil.splitPath(key));
    } catch (ConfigException e) {
      longer.add(key);
    }
    return longer;
  }

  /**
   * Lets a value from the command line win over the sweep.
   *
   * @param value null if the key was removed
   */
  void override(List<String> path, @Nullable ConfigValue value) {
    boolean takesList = declarations.takesList(ConfigUtil.joinPath(path));
    boolean swept = axes.containsKey(ConfigUtil.joinPath(path));
    axes.values()
        .removeIf(
            axis ->
                SweepAxis.startsWith(axis.path(), path)
                    && (axis.path().equals(path) || !Places.isOverride(axis.origin())));
    boolean oneList =
        takesList
            && value instanceof ConfigList list
            && list.stream().noneMatch(ConfigList.class::isInstance);
    if (value != null && (Range.isRange(value) || (value instanceof ConfigList && !oneList))) {
      put(path, value);
    } else if (value != null && swept) {
      // The column stays, so that a shrunk run has the full run's layout.
      add(new SweepAxis(path, List.of(value), value.origin()));
    } else {
      axes.replaceAll(
          (key, axis) ->
              SweepAxis.startsWith(path, axis.path()) ? inside(axis, path, value) : axis);
    }
  }

  /** Sets a key in those swept blocks that take it. If none does, all get it and so refuse it. */
  private SweepAxis inside(SweepAxis axis, List<String> path, @Nullable ConfigValue value) {
    List<String> rest = path.subList(axis.path().size(), path.size());
    String key = ConfigUtil.joinPath(rest);
    Predicate<ConfigValue> takes = item -> declarations.accepts(item.atPath(axis.key()), path);
    boolean anyTakes = axis.values().stream().anyMatch(takes);
    Map<String, ConfigValue> distinct = new LinkedHashMap<>();
    for (ConfigValue item : axis.values()) {
      ConfigValue changed = item;
      if (item instanceof ConfigObject block && (!anyTakes || takes.test(item))) {
        changed =
            (value == null
                    ? block.toConfig().withoutPath(key)
                    : block.toConfig().withValue(key, value))
                .root();
      }
      distinct.putIfAbsent(ConfigValues.label(changed), changed);
    }
    return new SweepAxis(axis.path(), List.copyOf(distinct.values()), axis.origin());
  }

  private void put(List<String> path, ConfigValue value) {
    String key = ConfigUtil.joinPath(path);
    try {
      List<ConfigValue> values;
      if (value instanceof ConfigObject range) {
        values = Range.expand(range, key);
      } else {
        values = value instanceof ConfigList list ? List.copyOf(list) : List.of(value);
      }
      add(new SweepAxis(List.copyOf(path), values, Places.origin(value)));
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  private void add(SweepAxis axis) {
    String start = Places.of(axis.origin()) + ": sweep." + axis.key();
    Set<String> seen = new HashSet<>();
    Optional<String> twice =
        axis.values().stream()
            .map(ConfigValues::label)
            .filter(label -> !seen.add(label))
            .findFirst();
    if (axis.values().isEmpty()) {
      problems.add(start + " has no values. List some, or remove it.");
    } else if (twice.isPresent()) {
      problems.add(start + " lists " + twice.get() + " twice. Remove one.");
    } else {
      axes.put(axis.key(), axis);
    }
  }
}
