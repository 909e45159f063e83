package org.fibair.runner.report;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** One row of a run's table, by column. A column that it lacks reads as an empty cell. */
record Row(Map<String, String> cells) {
  static final String RUN = "run";
  static final String RECEIVER = "receiver";
  static final String POWER = "launch_power_dbm";
  static final String RATE = "rate_bpcu";
  static final String CI = "ci95_bpcu";
  static final String BOUND = "upper_bound_bpcu";
  static final String STAGES = "stages";
  static final String ACHIEVABLE = "achievable";

  private static final Pattern NUMBER =
      Pattern.compile("[+-]?((\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?|Infinity|NaN)");

  Row {
    cells = Collections.unmodifiableMap(cells);
  }

  static boolean isNumber(String text) {
    return NUMBER.matcher(text).matches();
  }

  String text(String column) {
    return cells.getOrDefault(column, "");
  }

  List<String> texts(List<String> columns) {
    return columns.stream().map(this::text).toList();
  }

  /** Returns NaN for an empty cell. */
  double number(String column) {
    String cell = text(column).strip();
    return isNumber(cell) ? Double.parseDouble(cell) : Double.NaN;
  }

  boolean achievable() {
    return !text(ACHIEVABLE).equalsIgnoreCase("false");
  }

  Row with(String column, String text) {
    Map<String, String> more = new LinkedHashMap<>(cells);
    more.put(column, text);
    return new Row(more);
  }
}
