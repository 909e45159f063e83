package org.fibair.runner.plugins;

import java.util.List;
import java.util.stream.Collectors;
import org.fibair.api.settings.Setting;

/** Describes plugins for the terminal. */
final class PluginHelp {
  private static final int WIDTH = 100;

  private PluginHelp() {}

  static String overview(List<Listing> listings) {
    int column = listings.stream().mapToInt(listing -> listing.name().length()).max().orElse(0);
    StringBuilder text = new StringBuilder();
    for (Kind kind : Kind.values()) {
      text.append(kind.heading()).append('\n');
      for (Listing listing : listings) {
        if (listing.kind() == kind) {
          String start = "  " + listing.name() + " ".repeat(column - listing.name().length() + 2);
          text.append(wrap(start, listing.plugin().description()));
          if (!listing.isBuiltIn()) {
            text.append(" ".repeat(start.length()) + "From " + listing.origin() + "\n");
          }
        }
      }
      text.append('\n');
    }
    return text + "\"fibair plugins NAME\" shows a plugin's settings.\n";
  }

  static String details(List<Listing> listings) {
    return listings.stream().map(PluginHelp::details).collect(Collectors.joining("\n"));
  }

  private static String details(Listing listing) {
    StringBuilder text = new StringBuilder();
    text.append(
        "%s.type = %s  (version %s, %s)\n"
            .formatted(
                listing.kind().word(),
                listing.name(),
                listing.plugin().version(),
                listing.origin()));
    text.append(wrap("  ", listing.plugin().description())).append('\n');
    for (Setting<?> setting : listing.plugin().settings()) {
      text.append("  ")
          .append(setting.key())
          .append(setting.defaultText().map(value -> " = " + value).orElse(""))
          .append('\n');
      String absent =
          setting.defaultText().isPresent()
              ? ""
              : setting.whenAbsent().map(then -> " If left out: " + then).orElse(" Required");
      String end = absent.isEmpty() || absent.endsWith(".") ? "" : ".";
      text.append(wrap("      ", setting.meaning()));
      text.append(wrap("      ", "Takes: " + setting.accepts() + "." + absent + end));
    }
    return text + (listing.plugin().settings().isEmpty() ? "  It has no settings.\n" : "");
  }

  /** Breaks text into lines that follow {@code start} and are indented by its length. */
  private static String wrap(String start, String text) {
    StringBuilder lines = new StringBuilder();
    StringBuilder line = new StringBuilder(start);
    for (String word : text.strip().split("\\s+", -1)) {
      if (line.length() > start.length() && line.length() + 1 + word.length() > WIDTH) {
        lines.append(line).append('\n');
        line = new StringBuilder(" ".repeat(start.length()));
      }
      line.append(line.length() > start.length() ? " " : "").append(word);
    }
    return lines.append(line).append('\n').toString();
  }
}
