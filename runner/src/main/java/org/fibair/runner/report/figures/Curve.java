package org.fibair.runner.report.figures;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fibair.runner.report.drawing.Series.Point;
import org.fibair.runner.report.study.Dimension;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/**
 * Rows that one line joins.
 *
 * @param receiver the words for the receiver and its swept keys, some of them empty
 * @param link the words for the sweep point, apart from what the line runs along
 * @param rows at least one
 */
record Curve(List<String> receiver, List<String> link, List<Row> rows) {
  /** Groups rows that agree in every dimension but those of the given columns. */
  static List<Curve> of(Study study, List<Row> rows, List<String> along) {
    List<Dimension> variants = without(study.variants(), along);
    List<Dimension> links = without(study.links(), along);
    List<String> columns =
        Stream.concat(variants.stream(), links.stream()).map(Dimension::column).toList();
    return Study.groups(rows, row -> row.texts(columns)).stream()
        .map(group -> new Curve(words(variants, group.get(0)), words(links, group.get(0)), group))
        .toList();
  }

  List<String> words() {
    return Stream.concat(receiver.stream(), link.stream()).filter(w -> !w.isEmpty()).toList();
  }

  List<Point> points(ToDoubleFunction<Row> x, String column) {
    return rows.stream()
        .map(row -> new Point(x.applyAsDouble(row), row.number(column), row.number(Row.CI)))
        .toList();
  }

  private static List<Dimension> without(List<Dimension> dimensions, List<String> columns) {
    return dimensions.stream().filter(d -> !columns.contains(d.column())).toList();
  }

  private static List<String> words(List<Dimension> dimensions, Row row) {
    return dimensions.stream().map(dimension -> dimension.describe(row)).toList();
  }
}
