package org.fibair.runner.plan;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fibair.runner.campaign.Axis;
import org.fibair.runner.campaign.Values;

/**
 * One value of each of some axes.
 *
 * @param config the campaign with those values in place
 * @param cells the label of each value, launch power aside
 */
record Combination(Config config, Map<String, String> cells) {

  /** Returns all combinations. Launch power varies fastest, so that a curve's rows are close. */
  static List<Combination> of(Config base, List<Axis> axes) {
    List<Combination> all = List.of(new Combination(base, Map.of()));
    for (Axis axis :
        axes.stream().sorted(Comparator.comparing(a -> a.key().equals(Axis.POWER))).toList()) {
      all =
          all.stream()
              .flatMap(before -> axis.values().stream().map(value -> before.with(axis, value)))
              .toList();
    }
    return all;
  }

  static double count(List<Axis> axes) {
    return axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
  }

  private Combination with(Axis axis, ConfigValue value) {
    Map<String, String> more = new HashMap<>(cells);
    if (!axis.key().equals(Axis.POWER)) {
      more.put(axis.key(), Values.label(value));
    }
    return new Combination(config.withValue(axis.key(), value), Map.copyOf(more));
  }
}
