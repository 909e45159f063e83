package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fibair.runner.report.drawing.Axis;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.drawing.Series;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.fibair.runner.report.study.ResultTable;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/** The received symbols and the tracked phase of a short sample. */
final class SampleFigures {
  private static final Topic SYMBOLS =
      new Topic(
          "symbols",
          "Received symbols",
          "The start of the first test sequence, turned back by its mean rotation, where the"
              + " link's rate is highest.");
  private static final Topic EQUALIZED =
      new Topic(
          "symbols-equalized",
          "Equalized symbols",
          "The same sample behind a receiver's equalizer, turned back by its mean rotation.");
  private static final Topic PHASE =
      new Topic(
          "phase",
          "Tracked phase",
          "The same sample, mean rotation included. A dot is the angle between a received symbol"
              + " and the sent one. A line is the phase that a receiver believes in during the"
              + " later half of its stages, before it knows the symbol.");
  private static final double ROOT_MILLIWATTS = Math.sqrt(1e3);

  private final Study study;
  private final List<Row> symbols;
  private final String where;
  private final double rotation;

  private SampleFigures(Study study, List<Row> symbols) {
    this.study = study;
    this.symbols = symbols;
    where = study.describePoint(symbols.get(0));
    rotation =
        Math.atan2(
            symbols.stream().mapToDouble(SampleFigures::crossIm).sum(),
            symbols.stream().mapToDouble(SampleFigures::crossRe).sum());
  }

  /** Shows one sample of each link: the one with the highest rate. */
  static List<Figure> of(Study study) {
    Map<List<String>, List<Row>> samples =
        study.rows(ResultTable.SYMBOLS).stream().collect(Collectors.groupingBy(study::point));
    Map<List<String>, List<Row>> phases =
        study.rows(ResultTable.PHASES).stream().collect(Collectors.groupingBy(study::point));
    Map<List<String>, List<Row>> equalized =
        study.rows(ResultTable.EQUALIZED).stream().collect(Collectors.groupingBy(study::point));
    List<Row> sampled =
        study.rows(ResultTable.RESULTS).stream()
            .filter(r -> samples.containsKey(study.point(r)))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (List<String> point : study.bestPoints(sampled)) {
      SampleFigures sample = new SampleFigures(study, samples.getOrDefault(point, List.of()));
      figures.add(sample.cloud(SYMBOLS, ""));
      List<Row> beliefs = new ArrayList<>(phases.getOrDefault(point, List.of()));
      List<List<Row>> receivers =
          Study.groups(equalized.getOrDefault(point, List.of()), row -> row.texts(study.keys()));
      // Receivers that share a filter share its figures, and their beliefs belong over its output.
      for (List<List<Row>> alike : Study.groups(receivers, sample::behind)) {
        SampleFigures behind = new SampleFigures(study, sample.behind(alike.get(0)));
        List<List<String>> keys =
            alike.stream().map(rows -> rows.get(0).texts(study.keys())).toList();
        Predicate<Row> theirs = row -> keys.contains(row.texts(study.keys()));
        figures.add(
            behind.cloud(
                EQUALIZED,
                alike.size() == receivers.size()
                    ? ""
                    : study.describeReceiver(alike.get(0).get(0))));
        figures.add(behind.phase(beliefs.stream().filter(theirs).toList()));
        beliefs.removeIf(theirs);
      }
      figures.add(sample.phase(beliefs));
    }
    figures.removeIf(figure -> figure.topic() == PHASE && figure.series().size() < 2);
    return figures;
  }

  /** Returns the sample with an equalizer's values in place of the received ones. */
  private List<Row> behind(List<Row> equalized) {
    return IntStream.range(0, Math.min(symbols.size(), equalized.size()))
        .mapToObj(
            i ->
                symbols
                    .get(i)
                    .with("received_re", equalized.get(i).text("equalized_re"))
                    .with("received_im", equalized.get(i).text("equalized_im"))
                    .with("true_phase_rad", ""))
        .toList();
  }

  private Figure cloud(Topic topic, String receiver) {
    double cos = Math.cos(rotation) * ROOT_MILLIWATTS;
    double sin = Math.sin(rotation) * ROOT_MILLIWATTS;
    List<Point> points = new ArrayList<>();
    for (Row symbol : symbols) {
      double re = symbol.number("received_re");
      double im = symbol.number("received_im");
      points.add(new Point(re * cos + im * sin, im * cos - re * sin));
    }
    List<Series> dots = List.of(new Series("received", Kind.DOTS, points));
    double reach = Series.range(dots, p -> Math.max(Math.abs(p.x()), Math.abs(p.y()))).getMax();
    return new Figure(
        topic,
        Labels.join(List.of(receiver, where)),
        Axis.linear("In-phase (√mW)", "in_phase").within(-reach, reach),
        Axis.linear("Quadrature (√mW)", "quadrature").within(-reach, reach),
        dots);
  }

  private Figure phase(List<Row> beliefs) {
    List<Point> seen = new ArrayList<>();
    for (Row symbol : symbols) {
      seen.add(at(symbol, Math.atan2(crossIm(symbol), crossRe(symbol))));
    }
    Series dots = new Series("each symbol's angle", Kind.DOTS, seen);
    List<Series> series = new ArrayList<>(List.of(dots));
    List<Point> truth = symbols.stream().map(s -> at(s, s.number("true_phase_rad"))).toList();
    series.add(new Series("true phase", Kind.BOUND, truth));
    series.addAll(trackers(beliefs));
    // Weak symbols have wild angles, which would flatten the lines.
    double[] angles = dots.points().stream().mapToDouble(Point::y).sorted().toArray();
    Axis y = Axis.linear("Phase (rad)", "phase_rad");
    if (angles.length > 0) {
      List<Series> lines = series.subList(1, series.size());
      int skipped = angles.length / 40;
      y =
          y.within(
              Math.min(angles[skipped], Series.range(lines, Point::y).getMin()),
              Math.max(
                  angles[angles.length - 1 - skipped], Series.range(lines, Point::y).getMax()));
    }
    return new Figure(PHASE, where, Axis.linear("Symbol", "index"), y, series);
  }

  /** Returns the best and the worst of the achievable receivers that follow the phase at all. */
  private List<Series> trackers(List<Row> beliefs) {
    Map<List<String>, Double> rates = new HashMap<>();
    study
        .rows(ResultTable.RESULTS)
        .forEach(r -> rates.put(r.texts(study.keys()), r.number(Row.RATE)));
    List<List<Row>> receivers = new ArrayList<>(Study.groups(beliefs, r -> r.texts(study.keys())));
    receivers.sort(
        Comparator.comparingDouble(
            rows -> rates.getOrDefault(rows.get(0).texts(study.keys()), 0.0)));
    List<Series> series = new ArrayList<>();
    for (List<Row> rows : receivers) {
      double stages = rows.stream().mapToDouble(row -> row.number("stage")).max().orElse(1);
      List<Point> points =
          rows.stream()
              .filter(row -> row.number("stage") > stages / 2)
              .map(row -> at(row, row.number("phase_rad")))
              .toList();
      if (rows.get(0).achievable() && points.stream().map(Point::y).distinct().count() > 1) {
        series.add(new Series(study.describeReceiver(rows.get(0)), Kind.TRACE, points));
      }
    }
    return series.size() < 2 ? series : List.of(series.get(series.size() - 1), series.get(0));
  }

  /** Takes the turn of an angle that lies nearest to the mean rotation. */
  private Point at(Row row, double angle) {
    return new Point(
        row.number("index"), rotation + Math.IEEEremainder(angle - rotation, 2 * Math.PI));
  }

  /** The real part of y x*. */
  private static double crossRe(Row symbol) {
    return symbol.number("received_re") * symbol.number("sent_re")
        + symbol.number("received_im") * symbol.number("sent_im");
  }

  private static double crossIm(Row symbol) {
    return symbol.number("received_im") * symbol.number("sent_re")
        - symbol.number("received_re") * symbol.number("sent_im");
  }
}
