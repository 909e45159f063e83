package org.fibair.runner.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fibair.runner.report.drawing.Axis.Scale;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Draws a figure with XChart, as SVG. */
public final class Chart {
  /** Narrow enough that the text stays legible on a phone, and in one column of a paper. */
  static final int WIDTH = 520;

  static final int PADDING = 10;
  static final Color INK = new Color(0x1A1A1A);
  static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 13);

  private static final int HEIGHT = 380;
  private static final int MOST_MARKERS = 65;

  /** About what titles and tick labels take of the width and of the height. */
  private static final int SIDE = 80;

  private static final int FOOT = 62;

  private final Figure figure;
  private final boolean categories;

  /** Whether the categories' names fit under the axis. If not, they are numbered. */
  private final boolean named;

  private final boolean square;
  private final int height;
  private final AxisTicks x;
  private final AxisTicks y;
  private final XYChart chart;
  private int added;

  private Chart(Figure figure) {
    this.figure = figure;
    categories = figure.x().scale() == Scale.CATEGORIES;
    square =
        figure.series().stream().allMatch(series -> series.kind() == Kind.DOTS)
            && figure.x().min() == figure.y().min();
    named = categories && Legend.fits(figure.x().categories(), WIDTH - SIDE);
    height = square ? WIDTH - SIDE + FOOT : named ? HEIGHT - FOOT + 2 * PADDING : HEIGHT;
    List<Point> points = new ArrayList<>();
    for (Series series : figure.measured()) {
      boolean bars = series.kind() == Kind.CURVE;
      series.points().forEach(p -> points.add(bars ? p : new Point(p.x(), p.y())));
    }
    double[] xs = map(points, Point::x);
    double[] ys =
        points.stream().flatMapToDouble(p -> DoubleStream.of(p.bottom(), p.y(), p.top())).toArray();
    x = new AxisTicks(figure.x(), xs, WIDTH - SIDE, square ? 45 : 33);
    y = new AxisTicks(figure.y(), ys, (square ? WIDTH - SIDE : HEIGHT - FOOT), square ? 45 : 30);
    chart = new XYChart(WIDTH, height);
  }

  /** Returns the SVG document. This needs the fonts of the machine. */
  public static String svg(Figure figure, Palette palette) {
    return new Chart(figure).draw(palette.styles(figure.series()));
  }

  private String draw(List<Style> styles) {
    configure();
    SvgCanvas canvas = new SvgCanvas();
    Legend legend = new Legend(canvas);

    List<String> shown = new ArrayList<>();
    List<Map.Entry<Series, Style>> layers = new ArrayList<>();
    for (int at = 0; at < styles.size(); at++) {
      Series series = figure.series().get(at);
      Style style = categories ? styles.get(at).withoutLine() : styles.get(at);
      if (isInView(series)) {
        layers.add(Map.entry(series, style));
        shown.add(series.label());
        if (!square && !figure.x().categories().contains(series.label())) {
          legend.add(series.label(), style);
        }
      }
    }
    // Dense series go underneath.
    layers.sort(Comparator.comparingInt(layer -> -layer.getKey().points().size()));
    layers.forEach(layer -> add(layer.getKey(), layer.getValue()));
    // XChart puts ticks on the data if they are evenly spaced, however odd their values.
    line(
        new double[] {x.min(), x.min() + 0.137 * (x.max() - x.min())},
        new double[] {y.min(), y.min() + 0.137 * (y.max() - y.min())});
    for (int at = 0; !named && at < figure.x().categories().size(); at++) {
      legend.note((at + 1) + ": " + figure.x().categories().get(at));
    }
    int top = legend.heading(figure.subtitle());
    canvas.translate(0, top);
    chart.paint(canvas, WIDTH, height);
    canvas.translate(0, height);
    int names = named ? legend.names(figure.x(), canvas.frame()) : 0;
    canvas.translate(0, names);
    int bottom = legend.paint();
    String description =
        "%s against %s: %s."
            .formatted(
                figure.y().title(),
                figure.x().title().isEmpty() ? figure.x().column() : figure.x().title(),
                String.join("; ", shown));
    return canvas.document(WIDTH, top + height + names + bottom, figure.title(), description);
  }

  private void configure() {
    chart.setXAxisTitle(Legend.shorten(figure.x().title(), WIDTH - SIDE));
    chart.setYAxisTitle(
        Legend.shorten(figure.y().title(), (square ? WIDTH - SIDE : HEIGHT - FOOT)));
    XYStyler styler = chart.getStyler();
    styler.setLegendVisible(false).setChartTitleVisible(false).setChartPadding(PADDING);
    styler.setChartBackgroundColor(Color.WHITE).setChartFontColor(INK);
    styler.setPlotBorderColor(INK).setPlotContentSize(1).setMarkerSize(Style.MARKER_SIZE);
    styler.setAxisTitleFont(FONT).setAxisTickLabelsFont(FONT).setAxisTickLabelsColor(INK);
    styler.setAxisTicksLineVisible(false).setAxisTicksMarksVisible(false).setPlotMargin(0);
    styler.setPlotTicksMarksVisible(true).setAxisTickMarksColor(INK).setAxisTickMarkLength(4);
    styler.setPlotGridLinesColor(new Color(0xE2E2E2)).setPlotGridLinesStroke(new BasicStroke(0.8f));
    styler.setAxisTitlePadding(8).setErrorBarsColorSeriesColor(true);
    styler.setYAxisLabelAlignment(TextAlignment.Right);
    styler.setXAxisMin(x.min()).setXAxisMax(x.max()).setYAxisMin(y.min()).setYAxisMax(y.max());
    styler.setXAxisTickMarkSpacingHint(x.spacing()).setYAxisTickMarkSpacingHint(y.spacing());
    styler.setXAxisTickLabelsFormattingFunction(x::label);
    styler.setYAxisTickLabelsFormattingFunction(y::label);
    styler.setXAxisTicksVisible(!named).setXAxisTitleVisible(!named);
  }

  private boolean isInView(Series series) {
    List<Series> near =
        List.of(
            new Series(
                "",
                series.kind(),
                series.points().stream().filter(p -> figure.x().shows(p.x())).toList()));
    return y.place(Series.range(near, Point::y).getMax()) >= y.min()
        && !(y.place(Series.range(near, Point::y).getMin()) > y.max());
  }

  /** Lines, bars and markers are three series, so that each becomes one path with even dashes. */
  private void add(Series series, Style style) {
    List<Point> points = series.points();
    if (series.kind() == Kind.DOTS) {
      points = points.stream().filter(point -> figure.y().shows(point.y())).toList();
    }
    double shift = shift(series);
    double[] xs = map(points, point -> x.place(point.x()) + shift);
    double[] ys = map(points, point -> y.place(point.y()));
    if (xs.length == 0) {
      return;
    }
    style
        .line()
        .ifPresent(
            stroke -> stretched(series, xs, ys).setLineStyle(stroke).setLineColor(style.color()));
    if (series.kind() == Kind.CURVE && points.stream().anyMatch(point -> point.ci() > 0)) {
      addBars(points, xs, style);
    }
    // The markers of a dense curve would hide it.
    int stride = series.kind() == Kind.CURVE && !categories ? 1 + xs.length / MOST_MARKERS : 1;
    style
        .marker()
        .ifPresent(
            marker ->
                line(every(stride, xs), every(stride, ys))
                    .setMarker(marker)
                    .setMarkerColor(style.color()));
  }

  /** XChart's bars are symmetric, so on a logarithmic axis each is set at its own middle. */
  private void addBars(List<Point> points, double[] xs, Style style) {
    double[] middles = new double[xs.length];
    double[] halves = new double[xs.length];
    for (int at = 0; at < xs.length; at++) {
      Point point = points.get(at);
      double top = y.place(point.top());
      double bottom = Double.isNaN(y.place(point.bottom())) ? y.min() : y.place(point.bottom());
      middles[at] = (top + bottom) / 2;
      // The bar of a point outside the frame would belong to nothing in view.
      halves[at] = figure.y().shows(point.y()) ? (top - bottom) / 2 : Double.NaN;
    }
    plain(chart.addSeries(name(), xs, middles, halves)).setLineColor(style.color());
  }

  /** Runs a level from edge to edge, a bound across each category, and a curve up to its gaps. */
  private XYSeries stretched(Series series, double[] xs, double[] ys) {
    if (series.kind() == Kind.LEVEL
        || (series.kind() == Kind.BOUND && xs.length == 1 && !categories)) {
      return line(new double[] {x.min(), x.max()}, new double[] {ys[0], ys[0]});
    }
    if (!categories) {
      // A line across a limit would claim a value there.
      TreeMap<Double, Double> broken = new TreeMap<>();
      figure.series().stream()
          .filter(other -> other.limits(series))
          .flatMap(other -> other.points().stream())
          .forEach(limit -> broken.put(x.place(limit.x()), Double.NaN));
      if (broken.isEmpty()) {
        return line(xs, ys);
      }
      IntStream.range(0, xs.length).forEach(at -> broken.put(xs[at], ys[at]));
      return line(
          broken.keySet().stream().mapToDouble(v -> v).toArray(),
          broken.values().stream().mapToDouble(v -> v).toArray());
    }
    double[] stepsX = new double[3 * xs.length];
    double[] stepsY = new double[3 * xs.length];
    for (int at = 0; at < stepsX.length; at++) {
      stepsX[at] = xs[at / 3] + (at % 3 == 0 ? -0.5 : 0.5);
      stepsY[at] = at % 3 == 2 ? Double.NaN : ys[at / 3];
    }
    return line(stepsX, stepsY);
  }

  /** Sets the markers of one category side by side. */
  private double shift(Series series) {
    List<Series> curves = figure.series().stream().filter(s -> s.kind() == Kind.CURVE).toList();
    if (!categories || series.kind() != Kind.CURVE || figure.x().title().isEmpty()) {
      return 0;
    }
    return (curves.indexOf(series) - (curves.size() - 1) / 2.0)
        * Math.min(0.12, 0.7 / curves.size());
  }

  private XYSeries line(double[] xs, double[] ys) {
    return plain(chart.addSeries(name(), xs, ys));
  }

  private String name() {
    return String.valueOf(added++);
  }

  private static XYSeries plain(XYSeries series) {
    series.setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE);
    return series;
  }

  private static double[] map(List<Point> points, ToDoubleFunction<Point> coordinate) {
    return points.stream().mapToDouble(coordinate).toArray();
  }

  private static double[] every(int stride, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> i % stride == 0)
        .mapToDouble(i -> values[i])
        .toArray();
  }
}
