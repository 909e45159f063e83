package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fibair.runner.campaign.ConfigValues;
import org.fibair.runner.campaign.SweepAxis;

/**
 * One value of each of some axes.
 *
 * @param config the campaign with those values in place
 * @param cells the label of each value, launch power aside
 */
record SweepCombination(Config config, Map<String, String> cells) {

  /** Returns all combinations. Launch power varies fastest, so that a curve's rows are close. */
  static List<SweepCombination> of(Config base, List<SweepAxis> axes) {
    List<SweepCombination> all = List.of(new SweepCombination(base, Map.of()));
    for (SweepAxis axis :
        axes.stream().sorted(Comparator.comparing(a -> a.key().equals(SweepAxis.POWER))).toList()) {
      all =
          all.stream()
              .flatMap(before -> axis.values().stream().map(value -> before.with(axis, value)))
              .toList();
    }
    return all;
  }

  static double count(List<SweepAxis> axes) {
    return axes.stream().mapToDouble(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
  }

  private SweepCombination with(SweepAxis axis, ConfigValue value) {
    Map<String, String> more = new HashMap<>(cells);
    if (!axis.key().equals(SweepAxis.POWER)) {
      more.put(axis.key(), ConfigValues.label(value));
    }
    return new SweepCombination(config.withValue(axis.key(), value), Map.copyOf(more));
  }
}
