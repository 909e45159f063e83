package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.fibair.runner.report.drawing.Axis;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.drawing.Series;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.fibair.runner.report.study.Dimension;
import org.fibair.runner.report.study.ResultTable;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/** Rates, their parts and their differences along the main sweep, or side by side without one. */
final class SweepFigures {
  private static final String BARS = "Bars are 95% intervals from the spread between sequences.";

  private static final String ACHIEVABLE_RATE = "achievable-rate";

  /** A stage's own metrics, and those that another figure shows but for a factor. */
  private static final String UNDRAWN = ".*\\.\\d+|spectral-efficiency|" + ACHIEVABLE_RATE;

  private static final Map<String, String> METRIC_TITLES =
      Map.of(
          "ser",
          "Symbol error rate",
          "ber",
          "Bit error rate",
          "fer",
          "Frame error rate",
          "post-fec-ber",
          "Bit error rate after decoding",
          "q-factor",
          "Q-factor",
          "evm",
          "EVM",
          "ngmi",
          "NGMI");

  private final Study study;
  private final Optional<Dimension> abscissa;

  SweepFigures(Study study) {
    this.study = study;
    abscissa = study.abscissa();
  }

  List<Figure> rates() {
    boolean power = abscissa.filter(Dimension::isPower).isPresent();
    Topic topic =
        topic(
            "rate",
            "Rate",
            BARS
                + " Where the channel knows its additive noise, log₂(1 + SNR) is an upper bound."
                + " What leaves the frame is still in the data file.");
    Topic zoom = new Topic("rate-near-peak", "Rate near the peak", "The same curves, enlarged.");
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : panels(study.rows(ResultTable.RESULTS), Panel::of)) {
      Figure figure = figure(topic, panel, Row.RATE, Axis.rate("Rate"), bound(panel));
      figures.add(Framing.rates(figure, power));
    }
    if (power) {
      for (Figure figure : List.copyOf(figures)) {
        Framing.nearPeak(figure).ifPresent(near -> figures.add(near.under(zoom)));
      }
    }
    return figures;
  }

  /** Returns the parts of which a rate has one each, such as amplitude and phase. */
  List<Figure> parts() {
    List<Figure> figures = new ArrayList<>();
    List<Row> single =
        study.rows(ResultTable.PARTS).stream().filter(r -> r.number("number") == 0).toList();
    for (List<Row> rows : Study.groups(single, row -> row.text("part"))) {
      String part = rows.get(0).text("part");
      String name = Labels.capital(part) + " rate";
      Topic topic = topic(part + " rate", name, "This part's share of the rate. " + BARS);
      for (Panel panel : panels(rows, Panel::of)) {
        figures.add(figure(topic, panel, Row.RATE, Axis.rate(name), List.of()));
      }
    }
    return figures;
  }

  List<Figure> differences() {
    Topic topic =
        topic(
            "difference",
            "Paired difference",
            "Each receiver's rate minus the baseline's on the same sequences. The noise that both"
                + " share cancels, so these 95% intervals are the ones that rank receivers.");
    Topic zoom =
        new Topic("difference-near-zero", "Small paired differences", "The same curves, enlarged.");
    List<Figure> figures = new ArrayList<>();
    for (List<Row> rows :
        Study.groups(study.rows(ResultTable.DIFFERENCES), r -> r.text("baseline"))) {
      for (Panel panel : panels(rows, Panel::byLink)) {
        List<Point> zero = panel.rows().stream().map(r -> new Point(x(panel, r), 0)).toList();
        String label = rows.get(0).text("baseline") + " (baseline)";
        Series baseline = new Series(label, Kind.BOUND, zero.stream().distinct().toList());
        Axis y = Axis.rate("Rate minus the baseline's");
        Figure figure = figure(topic, panel, "difference_bpcu", y, List.of(baseline));
        double low = Math.min(0, Series.range(figure.measured(), Point::bottom).getMin());
        double high = Math.max(0, Series.range(figure.measured(), Point::top).getMax());
        figures.add(figure.with(figure.x(), y.within(low, high)));
        Framing.nearZero(figure).ifPresent(near -> figures.add(near.under(zoom)));
      }
    }
    return figures;
  }

  /** Returns the coded receivers' net rates, each under what ideal codes would achieve. */
  List<Figure> netRates() {
    Map<List<String>, Row> ideal = new HashMap<>();
    metric(ACHIEVABLE_RATE).forEach(row -> ideal.put(row.texts(study.keys()), row));
    Topic topic =
        topic(
            "net rate",
            "Net rate",
            "What the decoders deliver, under the rate that the same detector achieves with ideal codes. "
                + BARS);
    List<Row> coded =
        study.rows(ResultTable.RESULTS).stream()
            .filter(row -> ideal.containsKey(row.texts(study.keys())))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (Panel panel : panels(coded, Panel::pairs)) {
      List<Series> limits = new ArrayList<>();
      for (Curve curve : panel.curves()) {
        List<Point> points = new ArrayList<>();
        for (Row row : curve.rows()) {
          Row limit = Objects.requireNonNull(ideal.get(row.texts(study.keys())));
          points.add(new Point(x(panel, row), limit.number("value"), limit.number(Row.CI)));
        }
        limits.add(new Series(panel.label(curve) + ", ideal codes", Kind.CURVE, points));
      }
      figures.add(figure(topic, panel, Row.RATE, Axis.rate("Rate"), limits));
    }
    return figures;
  }

  /** Returns the metrics along the sweep. Without one, the table says as much. */
  List<Figure> metrics() {
    List<String> names =
        study.rows(ResultTable.METRICS).stream()
            .map(row -> row.text("metric"))
            .distinct()
            .filter(name -> abscissa.isPresent() && !name.matches(UNDRAWN))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (String name : names) {
      List<Row> rows = metric(name);
      boolean errors = !rows.get(0).text("total").isEmpty();
      String title = METRIC_TITLES.getOrDefault(name, Labels.capital(name.replace('-', ' ')));
      String unit = rows.get(0).text("unit");
      Axis y = Axis.linear(title + (unit.isEmpty() ? "" : " (" + unit + ")"), "value");
      Topic topic =
          topic(
              name,
              title,
              BARS
                  + (errors ? " Where no error was counted, the point is the 95% upper limit." : "")
                  + (rows.stream().anyMatch(row -> row.text("ideal_feedback").equals("true"))
                      ? " Later stages were given the true symbols of earlier ones, where the table says so."
                      : ""));
      for (Panel panel : panels(rows, errors ? Panel::pairs : Panel::byLink)) {
        figures.add(
            errors ? waterfall(topic, panel, y) : figure(topic, panel, "value", y, List.of()));
      }
    }
    return figures;
  }

  /** Returns the simulated SNR beside the channel's estimate, if it makes one. */
  List<Figure> snr() {
    Topic topic = topic("snr", "SNR", BandFigures.ESTIMATE);
    Map<List<String>, Double> estimates = study.channelParameter(BandFigures.ESTIMATED_SNR);
    List<Figure> figures = new ArrayList<>();
    if (abscissa.filter(Dimension::isNumeric).isPresent() && !estimates.isEmpty()) {
      for (Panel panel : panels(study.rows(ResultTable.RESULTS), Panel::perLink)) {
        figures.add(
            BandFigures.snr(
                topic,
                panel,
                abscissa.get().axis(),
                abscissa.get()::position,
                row -> estimates.getOrDefault(study.point(row), Double.NaN)));
      }
    }
    return figures;
  }

  /** A logarithmic axis has no place for zero, which is drawn as the limit that it stands for. */
  private Figure waterfall(Topic topic, Panel panel, Axis y) {
    List<Series> limits = new ArrayList<>();
    for (Curve curve : panel.curves()) {
      limits.add(
          new Series(
              panel.label(curve) + ", upper limit",
              Kind.CURVE,
              curve.rows().stream()
                  .filter(row -> row.number("errors") == 0)
                  .map(row -> new Point(x(panel, row), row.number("upper_limit")))
                  .toList()));
    }
    return figure(topic, panel, "counted", y.on(Axis.Scale.LOG10), limits);
  }

  /** Returns a metric's rows, with the interval in the column that curves read. */
  private List<Row> metric(String name) {
    return study.rows(ResultTable.METRICS).stream()
        .filter(row -> row.text("metric").equals(name))
        .map(
            row ->
                row.with(Row.CI, row.text("ci95"))
                    .with("counted", row.number("errors") > 0 ? row.text("value") : ""))
        .toList();
  }

  private Topic topic(String stem, String name, String caption) {
    return abscissa
        .map(
            x ->
                new Topic(
                    stem + " vs " + (x.isPower() ? "power" : x.name()),
                    name + " against " + x.name(),
                    caption))
        .orElseGet(() -> new Topic(stem + " by receiver", name + " by receiver", caption));
  }

  private List<Panel> panels(List<Row> rows, Function<List<Curve>, List<Panel>> split) {
    return split.apply(Curve.of(study, rows, abscissa.map(Dimension::column).stream().toList()));
  }

  private Figure figure(Topic topic, Panel panel, String column, Axis y, List<Series> bounds) {
    ToDoubleFunction<Row> position = row -> x(panel, row);
    List<Series> series = new ArrayList<>(panel.series(position, column));
    series.addAll(bounds);
    List<String> names = panel.curves().stream().map(panel::label).toList();
    Axis x =
        abscissa.map(Dimension::axis).orElseGet(() -> Axis.categories("", Row.RECEIVER, names));
    return new Figure(topic, panel.title(), x, y, series);
  }

  private double x(Panel panel, Row row) {
    return abscissa.isPresent() ? abscissa.get().position(row) : panel.rows().indexOf(row);
  }

  /** Where the panel's links have different bounds, the highest still bounds them all. */
  private List<Series> bound(Panel panel) {
    TreeMap<Double, Double> highest = new TreeMap<>();
    boolean differ = false;
    for (Row row : panel.rows()) {
      double bound = row.number(Row.BOUND);
      if (Double.isFinite(bound)) {
        differ |= Math.abs(highest.getOrDefault(x(panel, row), bound) - bound) > 1e-3;
        highest.merge(x(panel, row), bound, Math::max);
      } else {
        // A line over some of the curves would be read as a bound on all.
        return List.of();
      }
    }
    List<Point> points =
        highest.entrySet().stream().map(at -> new Point(at.getKey(), at.getValue())).toList();
    return List.of(new Series(differ ? "highest upper bound" : "upper bound", Kind.BOUND, points));
  }
}
