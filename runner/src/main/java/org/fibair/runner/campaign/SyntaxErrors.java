package org.fibair.runner.campaign;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigOrigin;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;

/** Rewords the HOCON parser's complaints as place, cause and remedy. */
final class SyntaxErrors {
  /** The parser takes the next line for the value, and would blame that one. */
  private static final Pattern NO_VALUE =
      Pattern.compile(
          "(?<![\\w.-])([\\w.-]++)[ \\t]*+=(?=\\s*+(?:[,}]|\\z)|[ \\t]*+\\n\\s*+[\\w.-]++\\s*+[=:{])");

  private SyntaxErrors() {}

  /** Takes the text as written, to quote it, and without comments, to search it. */
  static InputException explain(ConfigException e, String place, String text, String bare) {
    Matcher open = NO_VALUE.matcher(bare);
    if (open.find()) {
      return new InputException(
          Places.tidy(
              "%s:%s: %s has no value. Write one after it, or remove the key."
                  .formatted(place, CampaignText.lineAt(bare, open.start()), open.group(1))),
          e);
    }
    ConfigOrigin origin = e.origin();
    String cause = String.valueOf(e.getMessage());
    if (origin != null && cause.startsWith(origin.description() + ": ")) {
      cause = cause.substring(origin.description().length() + 2);
    }
    cause =
        cause
            .replaceFirst(
                "(?s),? \\(?(if you intended|or you may be able|backslash followed).*", "")
            .replaceAll("\\s+", " ");
    String line =
        origin == null
            ? ""
            : text.lines()
                .skip(Math.max(0, origin.lineNumber() - 1))
                .findFirst()
                .orElse("")
                .strip();
    if (cause.contains("close parentheses") && cause.contains("end of file")) {
      cause = "the text ends inside a block";
    }
    String remedy;
    if (e instanceof ConfigException.UnresolvedSubstitution) {
      remedy = "Define that key, or correct its name.";
    } else if (line.matches(".{0,200}[=:]\\s*[+-]?\\d+,\\d.*")) {
      remedy = "Write numbers with a decimal point, not a comma.";
    } else if (cause.matches(".*(end of file|ends inside|unbalanced).*")) {
      remedy = "Check that each { and [ is closed once.";
    } else {
      remedy =
          "Write key = value, with a comma or a new line between keys, and quote text that has special characters.";
    }
    String where = origin == null ? place : Places.of(origin);
    String shown = line.isEmpty() || line.length() > 120 ? "the campaign" : "\"" + line + "\"";
    return new InputException(
        "%s: cannot read %s: %s. %s".formatted(where, shown, abridged(cause.strip()), remedy), e);
  }

  private static String abridged(String cause) {
    return cause.length() > 300 ? cause.substring(0, 300) + "..." : cause.replaceFirst("\\.$", "");
  }
}
