package org.fibair.runner.cli.terminal;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.runner.execution.outcome.Mean;
import org.fibair.runner.execution.outcome.RowResult;
import org.fibair.runner.results.Results;
import org.fibair.runner.text.Wording;

/** The results as text for a terminal. */
public final class RateTable {
  private RateTable() {}

  /** Returns the table of rates and, if launch power is swept, each curve's peak. */
  public static String of(Results results) {
    if (results.lines().isEmpty()) {
      return "";
    }
    String baseline = results.plan().baseline();
    List<List<String>> rates = new ArrayList<>();
    rates.add(
        List.of(
            "receiver",
            "swept",
            "power/dBm",
            "rate/bit",
            "95% +-",
            "SNR/dB",
            baseline == null ? "" : "vs " + baseline,
            "95% +-",
            "sequences",
            ""));
    for (Results.Line line : results.lines()) {
      RowResult result = line.result();
      Optional<Mean> gain = results.baseline(line).map(result::minus);
      List<String> row = start(line);
      row.add(format("%.2f", result.snrDb()));
      row.add(gain.map(mean -> format("%+.4f", mean.value())).orElse(""));
      row.add(gain.map(RateTable::width).orElse(""));
      row.add(line.at().point().goal().isSet() ? Integer.toString(result.rate().count()) : "");
      row.add(remark(result));
      rates.add(row);
    }
    List<List<String>> peaks = new ArrayList<>();
    peaks.add(List.of("peak of", "swept", "power/dBm", "rate/bit", "95% +-", ""));
    for (Results.Peak peak : results.peaks()) {
      if (peak.powers() > 1) {
        List<String> row = start(peak.line());
        row.add(
            Stream.of(remark(peak.line().result()), peak.atEdge() ? "at the sweep's edge" : "")
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", ")));
        peaks.add(row);
      }
    }
    return aligned(rates) + (peaks.size() > 1 ? "\n" + aligned(peaks) : "");
  }

  private static List<String> start(Results.Line line) {
    String swept =
        line.cells().entrySet().stream()
            .map(cell -> shortKey(cell.getKey(), line.cells().keySet()) + " " + cell.getValue())
            .collect(Collectors.joining(", "));
    Mean rate = line.result().rate();
    return new ArrayList<>(
        List.of(
            line.receiver(),
            swept,
            line.dbm().setScale(2, RoundingMode.HALF_EVEN).toPlainString(),
            format("%.4f", rate.value()),
            width(rate)));
  }

  private static String shortKey(String key, Set<String> keys) {
    String last = key.substring(key.lastIndexOf('.') + 1);
    return keys.stream().filter(other -> other.endsWith("." + last)).count() > 1 ? key : last;
  }

  private static String remark(RowResult result) {
    return result.fitted().achievable() ? "" : "not achievable";
  }

  private static String width(Mean mean) {
    return mean.halfWidth().isPresent() ? format("%.4f", mean.halfWidth().getAsDouble()) : "";
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }

  /** Leaves out empty columns. The first two and the last hold words, the others numbers. */
  private static String aligned(List<List<String>> rows) {
    int columns = rows.get(0).size();
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column : IntStream.range(0, columns).toArray()) {
      List<String> cells = rows.stream().map(row -> Wording.printable(row.get(column))).toList();
      if (cells.stream().skip(1).allMatch(String::isEmpty)) {
        continue;
      }
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      String pattern = "%" + (column < 2 || column == columns - 1 ? "-" : "") + width + "s  ";
      for (int row = 0; row < rows.size(); row++) {
        lines.get(row).append(pattern.formatted(cells.get(row)));
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }
}
