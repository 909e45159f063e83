package org.fibair.api.settings;

import java.math.BigDecimal;

/** One end of a setting's range: its SI value, and how a message words it. */
record Bound(double si, boolean lower, boolean inclusive, String text) {
  static Bound of(double limit, String unit, boolean lower, boolean inclusive) {
    BigDecimal exact = BigDecimal.valueOf(limit).stripTrailingZeros();
    String relation =
        lower ? (inclusive ? "at least" : "above") : (inclusive ? "at most" : "below");
    String text = relation + " " + exact.toPlainString() + " " + unit;
    return new Bound(Quantity.declared(unit).toSi(exact), lower, inclusive, text.strip());
  }

  boolean admits(double value) {
    return value == si ? inclusive : (value > si) == lower;
  }
}
