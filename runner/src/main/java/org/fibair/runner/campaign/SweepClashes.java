package org.fibair.runner.campaign;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds a sweep of a block next to a sweep of a key inside it. HOCON keeps only the later of the
 * two without a word, and the campaign would run half of what was meant.
 */
final class SweepClashes {
  private SweepClashes() {}

  /** Returns the clashes in a parsed {@link CampaignText#withListsAsBlocks}. */
  static List<String> in(ConfigObject campaign) {
    List<String> problems = new ArrayList<>();
    visit("", campaign.get("sweep"), problems);
    return problems;
  }

  private static void visit(String prefix, @Nullable ConfigValue value, List<String> problems) {
    if (!(value instanceof ConfigObject block)) {
      return;
    }
    try {
      ConfigValue list = block.get(CampaignText.LIST);
      new TreeMap<>(block)
          .forEach(
              (key, inner) -> {
                if (list != null && inner instanceof ConfigObject swept && !swept.isEmpty()) {
                  problems.add(clash(prefix, list, key, swept));
                } else {
                  visit(prefix + key + ".", inner, problems);
                }
              });
    } catch (ConfigException.NotResolved substituted) {
      // A block that extends a substitution has no keys to look at yet.
    }
  }

  private static String clash(String prefix, ConfigValue list, String key, ConfigObject swept) {
    StringBuilder path = new StringBuilder(prefix + key);
    ConfigValue at = swept;
    while (at instanceof ConfigObject block
        && !block.isEmpty()
        && !block.containsKey(CampaignText.LIST)
        && !Range.isRange(block)) {
      var first = new TreeMap<>(block).firstEntry();
      path.append('.').append(first.getKey());
      at = first.getValue();
    }
    return "%s: sweep.%s lies inside the block swept on line %s, and one would replace the other. Quote the whole key: sweep { \"%2$s\" = … }."
        .formatted(Places.of(at), path, list.origin().lineNumber());
  }
}
