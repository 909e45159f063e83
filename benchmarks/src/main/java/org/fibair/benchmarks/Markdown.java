package org.fibair.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** Prints tables a row at a time, as the measurements arrive. */
final class Markdown {
  private Markdown() {}

  static void header(String... columns) {
    System.out.println("\n| " + String.join(" | ", columns) + " |");
    System.out.println("|---".repeat(columns.length) + "|");
  }

  /** Prints a row whose cells {@code format} separates by " | ". */
  static void row(String format, Object... values) {
    System.out.println("| " + String.format(Locale.ROOT, format, values) + " |");
  }

  static void machine() {
    System.out.println(
        processor() + ", " + Runtime.getRuntime().availableProcessors() + " logical cores.");
  }

  private static String processor() {
    Path info = Path.of("/proc/cpuinfo");
    try {
      return (Files.exists(info) ? Files.readString(info) : "")
          .lines()
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(System.getProperty("os.arch"));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
