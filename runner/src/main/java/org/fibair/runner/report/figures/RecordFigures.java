package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.fibair.runner.report.drawing.Axis;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.drawing.Series;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.fibair.runner.report.drawing.Style;
import org.fibair.runner.report.study.ResultTable;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/** What an equalizer did, and how the rate went along a measured record. */
final class RecordFigures {
  private static final Topic RESPONSE =
      new Topic(
          "equalizer response",
          "Equalizer's response",
          "The fitted filter's power gain, from each received stream to each equalized one.");
  private static final Topic ALONG =
      new Topic(
          "rate along record",
          "Rate along the record",
          "Each test sequence's rate at its place in the record. A step is a slip or a transient.");

  /** In bit. On a narrower axis, a dip of no account would look like a slip. */
  private static final double LEAST_SPAN = 0.2;

  private RecordFigures() {}

  /** Receivers that share a filter share its figure. */
  static List<Figure> responses(Study study) {
    List<Curve> receivers = Curve.of(study, study.rows(ResultTable.RESPONSES), List.of());
    List<Figure> figures = new ArrayList<>();
    for (List<Curve> same : Study.groups(receivers, RecordFigures::paths)) {
      List<List<Series>> sheets = Panel.cut(paths(same.get(0)), Style.COUNT);
      for (int at = 0; at < sheets.size(); at++) {
        List<String> words =
            new ArrayList<>(same.size() == receivers.size() ? List.of() : same.get(0).words());
        words.add(Panel.sheetName(at, sheets.size()));
        figures.add(
            new Figure(
                RESPONSE,
                Labels.join(words),
                Axis.linear("Frequency (symbol rates)", "frequency"),
                Axis.linear("Gain (dB)", "gain_db"),
                sheets.get(at)));
      }
    }
    return figures;
  }

  static List<Figure> rates(Study study) {
    List<Figure> figures = new ArrayList<>();
    for (Panel panel :
        Panel.byLink(Curve.of(study, study.rows(ResultTable.SEQUENCES), List.of()))) {
      List<Series> series = panel.series(row -> row.number(Row.POSITION), Row.RATE);
      DoubleSummaryStatistics range = Series.range(series, Point::y);
      Axis y =
          Axis.rate("Rate")
              .within(Math.min(range.getMin(), range.getMax() - LEAST_SPAN), range.getMax());
      figures.add(
          new Figure(
              ALONG, panel.title(), Axis.linear("Symbol of the record", Row.POSITION), y, series));
    }
    return figures;
  }

  private static List<Series> paths(Curve receiver) {
    return Study.groups(receiver.rows(), row -> row.text("path")).stream()
        .map(
            rows ->
                new Series(
                    rows.get(0).text("path"),
                    Kind.CURVE,
                    rows.stream()
                        .map(row -> new Point(row.number("frequency"), row.number("gain_db")))
                        .toList()))
        .toList();
  }
}
