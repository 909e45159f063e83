package org.fibair.api.settings;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers with units. */
final class Quantity {
  private static final Pattern NUMBER =
      Pattern.compile("([+-]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,4})?)\\s*(.*)");

  private Quantity() {}

  /** Returns the unit that a declaration names. */
  static Unit declared(String unit) {
    return Unit.parse(unit)
        .orElseThrow(() -> new IllegalArgumentException("\"" + unit + "\" is no known unit"));
  }

  /** Returns the SI value of text in any unit of the same dimension as {@code unit}. */
  static double parse(String text, String unit, boolean unitRequired) {
    Matcher parts = NUMBER.matcher(Unit.normalise(text));
    String suffix = unit.isEmpty() ? "" : " " + unit;
    if (!parts.matches() || parts.group(2).matches("(?!1\\s*/)[\\d.,-].*")) {
      throw new Refusal("is no number. Write it like \"1.5" + suffix + "\".");
    }
    String remedy = " Write \"" + parts.group(1) + suffix + "\"";
    Unit expected = declared(unit);
    Unit given = expected;
    if (!parts.group(2).isEmpty()) {
      if (unit.isEmpty()) {
        throw new Refusal("takes no unit." + remedy + ".");
      }
      String other = remedy + ", or use another unit of that kind.";
      given =
          Unit.parse(parts.group(2)).orElseThrow(() -> new Refusal("has an unknown unit." + other));
      if (!given.dimension().equals(expected.dimension())) {
        throw new Refusal("has the wrong unit." + other);
      }
    } else if (unitRequired) {
      throw new Refusal("has no unit." + remedy + ".");
    }
    double value = given.toSi(new BigDecimal(parts.group(1)));
    if (!Double.isFinite(value)) {
      throw new Refusal("is too large to compute with. Check its exponent.");
    }
    return value;
  }
}
