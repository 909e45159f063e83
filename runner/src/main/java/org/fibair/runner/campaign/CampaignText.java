package org.fibair.runner.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;

/**
 * The text of a campaign, made fit for the HOCON parser. HOCON reserves {@code ^}, {@code *} and
 * {@code +}, but units and signs are written with them, so they are quoted where they stand.
 *
 * @param hocon the text to parse, without comments and with every line in its place
 * @param references the paths that substitutions name
 */
record CampaignText(String hocon, List<String> references) {
  static final int MAX_DEPTH = 64;

  /** The key under which {@link #withListsAsBlocks} keeps a list. */
  static final String LIST = "[]";

  private static final Pattern TOKEN =
      Pattern.compile(
          String.join(
              "|",
              "(?<string>\"\"\"(?s:.*?)\"{3,}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\")",
              "(?<comment>(?:#|//)[^\\n]*)",
              "\\$\\{\\??(?<reference>[^}\\n]{0,1000})}",
              "(?<reserved>\\^\\{-?\\d}|(?:[*^]|\\+(?!=))++)",
              "(?<open>[{\\[])",
              "(?<close>[}\\]])"));

  static CampaignText of(String text, String place) {
    StringBuilder hocon = new StringBuilder();
    List<String> references = new ArrayList<>();
    Matcher token = TOKEN.matcher(text);
    int copied = 0;
    int depth = 0;
    while (token.find()) {
      hocon.append(text, copied, token.start());
      copied = token.end();
      if (token.group("reserved") != null) {
        hocon.append('"').append(token.group()).append('"');
      } else if (token.group("comment") == null) {
        hocon.append(token.group());
      }
      if (token.group("reference") != null) {
        references.add(token.group("reference").strip());
      } else if (token.group("close") != null) {
        depth--;
      } else if (token.group("open") != null && ++depth > MAX_DEPTH) {
        throw new InputException(
            "%s:%s: blocks and lists nest more than %s deep. Close each { and [."
                .formatted(place, lineAt(text, copied), MAX_DEPTH));
      }
    }
    return new CampaignText(hocon.append(text, copied, text.length()).toString(), references);
  }

  /** Returns the text with a block around each list, so that a list merges with later keys. */
  String withListsAsBlocks() {
    return TOKEN
        .matcher(hocon)
        .replaceAll(
            token ->
                switch (token.group()) {
                  case "[" -> "{\"" + LIST + "\" = [";
                  case "]" -> "]}";
                  default -> "$0";
                });
  }

  static long lineAt(String text, int position) {
    return 1 + text.chars().limit(position).filter(c -> c == '\n').count();
  }
}
