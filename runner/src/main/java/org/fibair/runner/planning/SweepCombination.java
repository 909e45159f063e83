package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fibair.api.channel.SweepShorthand;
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

  /**
   * Returns the combinations that a word in the channel's block, such as {@code all}, stands for.
   */
  List<SweepCombination> expanded(BlockReader blocks) {
    Optional<SweepShorthand.Sweep> found =
        config.root().get("channel") instanceof ConfigObject channel
            ? blocks.expand(channel.toConfig())
            : Optional.empty();
    return found
        .map(
            sweep ->
                sweep.blocks().stream()
                    .map(
                        block ->
                            new SweepCombination(
                                config.withValue("channel", block.root()),
                                cellsWith("channel." + sweep.key(), block.getValue(sweep.key()))))
                    .toList())
        .orElse(List.of(this));
  }

  private SweepCombination with(SweepAxis axis, ConfigValue value) {
    return new SweepCombination(config.withValue(axis.key(), value), cellsWith(axis.key(), value));
  }

  private Map<String, String> cellsWith(String key, ConfigValue value) {
    Map<String, String> more = new HashMap<>(cells);
    more.put(key, ConfigValues.label(value));
    more.remove(SweepAxis.POWER);
    return Map.copyOf(more);
  }
}
