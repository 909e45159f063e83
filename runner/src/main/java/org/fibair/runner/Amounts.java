package org.fibair.runner;

import java.util.Locale;

/** Words times, sizes and counts for people. */
final class Amounts {
  private Amounts() {}

  static String time(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  static String bytes(long bytes) {
    return bytes < 1e9
        ? (long) Math.ceil(bytes / 1e6) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", bytes / 1e9);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
