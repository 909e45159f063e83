package org.fibair.runner.campaign;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigValue;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.TreeMap;

/** Says where a value was written. */
public final class Places {
  /** The origin of every value from the command line. */
  static final String SET = "--set";

  private Places() {}

  /** Returns {@code file:line}. */
  public static String of(ConfigOrigin origin) {
    String first = origin.description().replaceFirst("^merge of ", "");
    return isOverride(origin) ? SET : first.replaceFirst(": (\\d+)(-\\d+)?(,.*)?$", ":$1");
  }

  /** Returns {@code file:line}; for a block, that of its first value. */
  public static String of(ConfigValue value) {
    return of(origin(value));
  }

  /** Returns a value's origin; for a block, whose own is lost in merging, its first value's. */
  public static ConfigOrigin origin(ConfigValue value) {
    if (value instanceof ConfigObject block && value.origin().lineNumber() < 0) {
      return new TreeMap<>(block)
          .values().stream().map(Places::origin).findFirst().orElse(value.origin());
    }
    return value.origin();
  }

  /** Returns the file alone. */
  public static String file(ConfigOrigin origin) {
    return of(origin).replaceFirst(":\\d+$", "");
  }

  /** Returns the folder that a file name written at this origin is relative to. */
  public static Path folder(ConfigOrigin origin) {
    try {
      Path parent = Path.of(file(origin)).getParent();
      // The real path, because ".." from a linked folder leads to its real parent.
      return parent == null ? Path.of("") : parent.toRealPath();
    } catch (InvalidPathException | IOException e) {
      return Path.of("");
    }
  }

  /** Drops the line number that the parser gives to a command-line argument. */
  public static String tidy(String message) {
    return message.replaceFirst("^" + SET + ":\\d+:", SET + ":");
  }

  static boolean isOverride(ConfigOrigin origin) {
    return origin.description().replaceFirst("^merge of ", "").startsWith(SET);
  }
}
