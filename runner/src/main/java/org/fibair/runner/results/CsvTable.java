package org.fibair.runner.results;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.fibair.runner.planning.Point;

/** Writes one table of a run folder, with the key columns that all of them share. */
final class CsvTable implements AutoCloseable {
  private static final MathContext DIGITS = new MathContext(10);

  /** What a spreadsheet may run, unless it is a signed number with at most a unit after it. */
  private static final Pattern FORMULA = Pattern.compile("(?s)[\\t\\r].*|\\s*[=+@-].*");

  private static final Pattern QUANTITY =
      Pattern.compile("[+-][\\d.]+([eE][+-]?\\d+)?( ?[\\p{L}/][\\p{L}\\p{N}/^]*)?");

  private final CsvWriter writer;
  private final List<String> swept;
  private final int width;

  CsvTable(Writer out, List<String> swept, String columns) {
    this.swept = swept;
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    List<String> header = new ArrayList<>(List.of("receiver", "launch_power_dbm"));
    header.addAll(swept);
    header.addAll(List.of(columns.split(" ")));
    writer.writeRecord(header);
    width = header.size();
  }

  void add(Results.Line line, Object... values) {
    add(line.receiver(), line.dbm(), line.cells(), values);
  }

  void add(Point point, Object... values) {
    add("", point.setup().dbm(), point.cells(), values);
  }

  /** Values beyond the header belong to a last column that this run does without. */
  void add(String receiver, BigDecimal dbm, Map<String, String> cells, Object... values) {
    List<String> row = new ArrayList<>(List.of(cell(receiver), dbm.toPlainString()));
    swept.forEach(key -> row.add(cell(cells.getOrDefault(key, ""))));
    Arrays.stream(values).map(CsvTable::cell).forEach(row::add);
    writer.writeRecord(row.subList(0, width));
  }

  private static String cell(Object value) {
    if (value instanceof OptionalDouble optional) {
      return optional.isPresent() ? cell(optional.getAsDouble()) : "";
    }
    if (value instanceof Double number) {
      return number(number);
    }
    String text = value.toString();
    return FORMULA.matcher(text).matches() && !QUANTITY.matcher(text).matches() ? "'" + text : text;
  }

  /** Rounds the exact binary value, since the shortest decimal differs between JDKs. */
  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "" : Double.toString(value);
    }
    BigDecimal rounded = new BigDecimal(value).round(DIGITS).stripTrailingZeros();
    return Math.abs(value) >= 1 && Math.abs(value) < 1e15
        ? rounded.toPlainString()
        : rounded.toString().replace('E', 'e');
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
