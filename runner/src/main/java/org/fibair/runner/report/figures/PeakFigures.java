package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fibair.runner.report.drawing.Axis;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.drawing.Series;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.fibair.runner.report.drawing.Style;
import org.fibair.runner.report.study.Dimension;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/** Each curve's best rate, against the number of stages and against the other swept keys. */
final class PeakFigures {
  private final Study study;
  private final List<Row> peaks;

  PeakFigures(Study study) {
    this.study = study;
    peaks = study.peaks();
  }

  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>(againstStages());
    for (List<Dimension> alike :
        Study.groups(
            study.variants(), key -> key.column().replaceFirst("^receivers\\.[^.]*", ""))) {
      figures.addAll(againstReceiverKey(alike));
    }
    boolean alongPower = study.abscissa().filter(Dimension::isPower).isPresent();
    for (Dimension key : study.links()) {
      if (alongPower && !key.isPower() && key.size() > 1) {
        figures.addAll(against(key, peaks, List.of(key.column())));
      }
    }
    return figures;
  }

  /** A key that is swept in several receivers is one axis, under the first one's column. */
  private List<Figure> againstReceiverKey(List<Dimension> alike) {
    List<String> columns = alike.stream().map(Dimension::column).toList();
    List<Row> rows =
        peaks.stream()
            .map(row -> row.with(columns.get(0), String.join("", row.texts(columns))))
            .toList();
    Dimension x = new Dimension(columns.get(0), alike.get(0).name(), rows);
    return x.isNumeric() && x.size() > 1 && !x.name().equals(Row.STAGES)
        ? against(x, rows, columns)
        : List.of();
  }

  /** Stages may be swept within one receiver, or be spread over receivers that are else alike. */
  private List<Figure> againstStages() {
    List<String> along = new ArrayList<>();
    for (Dimension key : study.variants()) {
      if (key.name().equals(Row.STAGES) || key.name().equals("detector")) {
        along.add(key.column());
      }
    }
    List<Row> rows = new ArrayList<>();
    List<Row> loners = new ArrayList<>();
    for (Curve curve : Curve.of(study, peaks, withPower(along))) {
      (isLadder(curve.rows()) ? rows : loners).addAll(curve.rows());
    }
    List<String> alike = new ArrayList<>(List.of("detector", "surrogate", "estimator"));
    study.links().stream().filter(d -> !d.isPower()).forEach(d -> alike.add(d.column()));
    List<Row> levels = new ArrayList<>();
    for (List<Row> kin : Study.groups(loners, row -> row.texts(alike))) {
      for (Row row : kin) {
        if (isLadder(kin)) {
          rows.add(row.with(Row.RECEIVER, ladderName(row, loners)));
        } else {
          // Its swept keys still tell it from the other levels.
          Row named = row.with(Row.RECEIVER, levelName(row)).with(Row.STAGES, "");
          for (Dimension key : study.variants().subList(1, study.variants().size())) {
            named = named.with(key.column(), "");
          }
          levels.add(named);
        }
      }
    }
    Dimension stages = new Dimension(Row.STAGES, Row.STAGES, rows);
    rows.addAll(levels);
    return stages.size() < 2 ? List.of() : against(stages, rows, along);
  }

  /** A line across all stages must not hide that it stands for one number of them. */
  private String levelName(Row row) {
    String name = study.describeReceiver(row);
    String stages = row.text(Row.STAGES) + " stages";
    return row.number(Row.STAGES) > 1 && !name.contains(stages) ? name + ", " + stages : name;
  }

  private static boolean isLadder(List<Row> rows) {
    return rows.size() > 1
        && rows.stream().allMatch(row -> row.number(Row.STAGES) >= 1)
        && Study.groups(rows, row -> row.text("detector")).size() == 1
        && Study.groups(rows, row -> row.text(Row.STAGES)).size() == rows.size();
  }

  /** Names receivers after their common detector, and what else it takes to be unambiguous. */
  private static String ladderName(Row row, List<Row> all) {
    List<Row> rivals =
        all.stream().filter(r -> r.text("detector").equals(row.text("detector"))).toList();
    return Labels.join(
        Stream.of("detector", "surrogate", "estimator")
            .filter(c -> c.equals("detector") || Study.groups(rivals, r -> r.text(c)).size() > 1)
            .map(row::text)
            .toList());
  }

  /** Rows without a value of x become levels: lines across, to compare the curves with. */
  private List<Figure> against(Dimension x, List<Row> rows, List<String> along) {
    List<Curve> curves = Curve.of(study, rows, withPower(along));
    List<Panel> panels = new ArrayList<>();
    if (curves.size() <= Style.COUNT) {
      panels.addAll(Panel.sheets(curves));
    } else {
      List<Curve> sloped = curves.stream().filter(curve -> !isLevel(curve, x)).toList();
      if (sloped.size() <= Style.COUNT && Study.groups(sloped, Curve::link).size() > 1) {
        panels.addAll(Panel.sheets(sloped));
      }
      panels.addAll(Panel.byLink(curves));
    }
    String what = study.sweepsPower() ? "Peak rate" : "Rate";
    Topic topic =
        new Topic(
            what + " vs " + x.name(),
            what + " against " + x.name(),
            (study.sweepsPower() ? "Each rate is the best among the launch powers tried. " : "")
                + "Bars are 95% intervals. A line across is a receiver not swept along this axis.");
    return panels.stream()
        .filter(panel -> !panel.curves().stream().allMatch(curve -> isLevel(curve, x)))
        .map(panel -> new Figure(topic, panel.title(), x.axis(), Axis.rate(what), series(panel, x)))
        .toList();
  }

  private static List<Series> series(Panel panel, Dimension x) {
    double[] places = panel.rows().stream().mapToDouble(x::position).distinct().toArray();
    boolean severalLinks = Study.groups(panel.curves(), Curve::link).size() > 1;
    List<Series> series = new ArrayList<>();
    for (Curve curve : panel.curves()) {
      String family = severalLinks ? Labels.join(curve.link()) : "";
      List<Point> points = new ArrayList<>();
      if (isLevel(curve, x)) {
        for (double place : places) {
          points.addAll(curve.points(row -> place, Row.RATE));
        }
      } else {
        points.addAll(curve.points(x::position, Row.RATE));
      }
      Kind kind = isLevel(curve, x) ? Kind.LEVEL : Kind.CURVE;
      series.add(new Series(panel.label(curve), kind, family, points));
    }
    return series;
  }

  private static boolean isLevel(Curve curve, Dimension x) {
    return curve.rows().size() == 1 && Double.isNaN(x.position(curve.rows().get(0)));
  }

  private static List<String> withPower(List<String> columns) {
    return Stream.concat(columns.stream(), Stream.of(Row.POWER)).toList();
  }
}
