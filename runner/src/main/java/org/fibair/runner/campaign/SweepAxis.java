package org.fibair.runner.campaign;

import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One swept key.
 *
 * @param path the key's parts
 * @param values what it takes in turn
 * @param origin where the sweep was written
 */
public record SweepAxis(List<String> path, List<ConfigValue> values, ConfigOrigin origin) {
  /** The key that curves run along. */
  public static final String POWER = "launch-power";

  /** Returns the key as a HOCON path, which also names its column. */
  public String key() {
    return ConfigUtil.joinPath(path);
  }

  /** Returns the only receiver that this axis multiplies, or null if it multiplies all. */
  public @Nullable String receiver() {
    return path.size() > 1 && path.get(0).equals("receivers") ? path.get(1) : null;
  }

  static boolean startsWith(List<String> path, List<String> start) {
    return path.size() >= start.size() && path.subList(0, start.size()).equals(start);
  }
}
