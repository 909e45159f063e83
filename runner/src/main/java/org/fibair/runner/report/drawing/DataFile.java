package org.fibair.runner.report.drawing;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fibair.runner.report.drawing.Series.Point;

/** A figure's numbers as tab-separated columns, whose names need no escaping in TeX. */
public final class DataFile {
  private static final int DIGITS = 10;

  private DataFile() {}

  /** Returns a row for each x, with {@code nan} where a series has no value. */
  public static String tsv(Figure figure) {
    Set<String> taken = new HashSet<>();
    List<List<String>> columns = new ArrayList<>();
    Series first = figure.series().get(0);
    if (figure.series().size() == 1 && first.kind() == Series.Kind.DOTS) {
      // Symbols may share an x.
      columns.add(
          column(figure.x().column(), taken, first.points().stream().map(Point::x).toList()));
      columns.add(
          column(figure.y().column(), taken, first.points().stream().map(Point::y).toList()));
      return text(columns);
    }
    TreeSet<Double> places = new TreeSet<>();
    figure.series().forEach(series -> series.points().forEach(point -> places.add(point.x())));
    columns.add(column(figure.x().column(), taken, List.copyOf(places)));
    if (!figure.x().categories().isEmpty()) {
      List<String> names = new ArrayList<>(List.of(Labels.slug("label", "_", taken)));
      Set<String> used = new HashSet<>();
      places.forEach(
          x -> names.add(Labels.slug(figure.x().categories().get(x.intValue()), "-", used)));
      columns.add(names);
    }
    Point missing = new Point(Double.NaN, Double.NaN);
    for (Series series : figure.series()) {
      Map<Double, Point> byPlace =
          series.points().stream()
              .collect(Collectors.toMap(Point::x, p -> p, (kept, twin) -> kept));
      List<Point> points = places.stream().map(x -> byPlace.getOrDefault(x, missing)).toList();
      List<String> values = column(series.label(), taken, points.stream().map(Point::y).toList());
      columns.add(values);
      if (points.stream().anyMatch(point -> !Double.isNaN(point.ci()))) {
        List<String> bars = column("", new HashSet<>(), points.stream().map(Point::ci).toList());
        String name = values.get(0) + "_ci95";
        bars.set(0, taken.add(name) ? name : Labels.slug(name, "_", taken));
        columns.add(bars);
      }
    }
    return text(columns);
  }

  private static List<String> column(String name, Set<String> taken, List<Double> values) {
    List<String> cells = new ArrayList<>(List.of(Labels.slug(name, "_", taken)));
    values.forEach(value -> cells.add(Labels.number(value, DIGITS)));
    return cells;
  }

  private static String text(List<List<String>> columns) {
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < columns.get(0).size(); row++) {
      for (List<String> column : columns) {
        text.append(column.get(row)).append('\t');
      }
      text.setCharAt(text.length() - 1, '\n');
    }
    return text.toString();
  }
}
