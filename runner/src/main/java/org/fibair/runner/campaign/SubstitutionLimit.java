package org.fibair.runner.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what substitutions can expand to, before they are resolved. Forty lines that each repeat
 * the one before would otherwise fill any memory.
 */
final class SubstitutionLimit {
  /** Characters. */
  private static final double LIMIT = 1 << 24;

  /** A key that repeats itself n times grows at most by 3^(n/3). */
  private static final double GROWTH = Math.cbrt(3);

  private static final Pattern REFERENCE = Pattern.compile("\\$\\{\\??([^}]{1,1000})}");

  private final ConfigObject root;
  private final Map<ConfigValue, Double> sizes = new IdentityHashMap<>();

  private SubstitutionLimit(ConfigObject root) {
    this.root = root;
  }

  static void requireBounded(Config unresolved, String place) {
    if (new SubstitutionLimit(unresolved.root()).size(unresolved.root(), 0, place) > LIMIT) {
      throw new InputException(
          place
              + ": the substitutions expand to more than 16 million characters. Remove those that repeat each other.");
    }
  }

  private double size(ConfigValue value, int depth, String place) {
    if (depth > 2 * CampaignText.MAX_DEPTH) {
      throw new InputException(
          "%s: keys and substitutions nest more than %s deep. Flatten them."
              .formatted(Places.of(value.origin()), 2 * CampaignText.MAX_DEPTH));
    }
    Double known = sizes.putIfAbsent(value, 0.0);
    if (known != null) {
      return known;
    }
    double size = 1;
    if (isPlainBlock(value)) {
      for (ConfigValue inner : ((ConfigObject) value).values()) {
        size += size(inner, depth + 1, place);
      }
    } else {
      String text = value.render(ConfigRenderOptions.concise());
      double growth = 1;
      size += text.length();
      for (Matcher reference = REFERENCE.matcher(text); reference.find(); ) {
        ConfigValue target = target(reference.group(1));
        if (target != null) {
          growth *= target == value ? GROWTH : 1;
          size += size(target, depth + 1, place);
        }
      }
      size *= Math.max(1, growth / 100);
    }
    sizes.put(value, size);
    return size;
  }

  /** A path in an included file is tried within the including block first, then from the top. */
  private @Nullable ConfigValue target(String reference) {
    List<String> path = List.of(reference.replace("\"", "").split("\\."));
    ConfigValue nearest = null;
    for (int start = 0; start < path.size() && nearest == null; start++) {
      nearest = root;
      for (String key : path.subList(start, path.size())) {
        if (nearest != null && isPlainBlock(nearest)) {
          nearest = ((ConfigObject) nearest).get(key);
        }
      }
    }
    return nearest;
  }

  private static boolean isPlainBlock(ConfigValue value) {
    try {
      return value instanceof ConfigObject block && block.keySet() != null;
    } catch (ConfigException.NotResolved e) {
      return false;
    }
  }
}
