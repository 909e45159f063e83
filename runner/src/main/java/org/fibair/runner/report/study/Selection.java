package org.fibair.runner.report.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fibair.api.InputException;

/**
 * The results that {@code --only} asks for: those that have, in each column named, one of the
 * values named or no value. So {@code stages=2} keeps joint receivers too.
 */
public final class Selection implements Predicate<Row> {
  private final Map<String, List<String>> wanted = new LinkedHashMap<>();

  /** Checks terms of the form {@code COLUMN=VALUE} against the results that there are. */
  public Selection(List<String> terms, List<Row> results) {
    List<String> columns =
        results.stream().flatMap(row -> row.cells().keySet().stream()).distinct().toList();
    List<String> problems = new ArrayList<>();
    for (String term : terms) {
      String[] sides = term.split("=", 2);
      String column = sides[0].strip();
      if (sides.length < 2) {
        problems.add("--only " + term + " has no value. Write it like --only receiver=sic.");
      } else if (!columns.contains(column)) {
        problems.add(
            "--only %s names no column of results.csv. %s"
                .formatted(term, InputException.suggest(column, columns)));
      } else {
        String value = sides[1].strip();
        List<String> known = results.stream().map(row -> row.text(column)).distinct().toList();
        if (known.stream().noneMatch(cell -> same(cell, value))) {
          List<String> hints = known.stream().filter(cell -> !cell.isEmpty()).limit(40).toList();
          problems.add(
              "--only %s matches no row. %s".formatted(term, InputException.suggest(value, hints)));
        }
        wanted.computeIfAbsent(column, unseen -> new ArrayList<>()).add(value);
      }
    }
    if (problems.isEmpty() && !terms.isEmpty() && results.stream().noneMatch(this)) {
      problems.add("No row meets every --only at once. Leave one out.");
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  @Override
  public boolean test(Row row) {
    return wanted.entrySet().stream()
        .allMatch(
            term -> {
              String cell = row.text(term.getKey());
              return cell.isEmpty() || term.getValue().stream().anyMatch(v -> same(cell, v));
            });
  }

  private static boolean same(String cell, String value) {
    return cell.equals(value)
        || (Row.isNumber(cell)
            && Row.isNumber(value)
            && Double.parseDouble(cell) == Double.parseDouble(value));
  }
}
