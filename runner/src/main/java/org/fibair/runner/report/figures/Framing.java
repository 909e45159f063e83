package org.fibair.runner.report.figures;

import java.util.List;
import java.util.Optional;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Series;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;

/** Chooses axis ranges that keep the interesting part of a figure readable. */
final class Framing {
  /** How far in bit a curve is followed down, once nonlinearity has taken over. */
  private static final double TAIL = 1.0;

  /** A curve of at most so many points can spare none. */
  private static final int FEW = 5;

  private Framing() {}

  /**
   * Frames rates. The upper bound runs away with the power, so only its start must be in view.
   *
   * @param figure rates and perhaps a bound
   * @param cutTails whether the far side of each peak may leave at the bottom
   */
  static Figure rates(Figure figure, boolean cutTails) {
    List<Series> curves = figure.measured();
    if (curves.isEmpty()) {
      return figure;
    }
    double high = Series.range(curves, Point::top).getMax();
    double low = Series.range(curves, Point::bottom).getMin();
    if (cutTails) {
      low = Math.max(low, curves.stream().mapToDouble(Framing::worthSeeing).min().orElse(low));
    }
    List<Series> bounds = figure.series().stream().filter(s -> s.kind() == Kind.BOUND).toList();
    double span = high - low;
    double boundStart = Series.range(bounds, Point::y).getMin();
    if (boundStart < high + Math.max(1.5 * span, 0.1)) {
      high = Math.max(high, Math.min(Series.range(bounds, Point::y).getMax(), high + 0.08 * span));
      high = Math.max(high, boundStart);
    }
    return figure.with(figure.x(), figure.y().within(low, high));
  }

  /** Returns an enlargement around the highest peak, if several curves crowd there. */
  static Optional<Figure> nearPeak(Figure figure) {
    List<Series> rivals =
        figure.measured().stream().filter(s -> !s.label().endsWith(Panel.UNACHIEVABLE)).toList();
    double best = Series.range(rivals, Point::y).getMax();
    double reach = 0.08 * (figure.y().max() - figure.y().min());
    List<Series> crowd = rivals.stream().filter(s -> s.peak().y() >= best - reach).toList();
    if (crowd.size() < 3) {
      return Optional.empty();
    }
    Series leader = crowd.stream().filter(s -> s.peak().y() == best).findFirst().orElseThrow();
    List<Point> points = leader.points();
    int at = points.indexOf(leader.peak());
    if (at == 0 || at == points.size() - 1 || points.size() < 5) {
      return Optional.empty();
    }
    double floor =
        crowd.stream().mapToDouble(s -> s.peak().bottom()).min().orElse(best) - reach / 2;
    int left = at - 1;
    while (left > 0 && points.get(left - 1).y() > floor) {
      left--;
    }
    int right = at + 1;
    while (right < points.size() - 1 && points.get(right + 1).y() > floor) {
      right++;
    }
    return Optional.of(
        figure.with(
            figure.x().within(points.get(left).x(), points.get(right).x()),
            figure.y().within(floor, Series.range(crowd, Point::top).getMax())));
  }

  /** Returns an enlargement of the differences that the large ones flatten, if there are such. */
  static Optional<Figure> nearZero(Figure figure) {
    double largest = Series.range(figure.measured(), p -> Math.abs(p.y())).getMax();
    List<Series> small =
        figure.measured().stream()
            .filter(s -> s.points().stream().allMatch(p -> Math.abs(p.y()) < 0.15 * largest))
            .toList();
    if (small.isEmpty() || Series.range(small, p -> Math.abs(p.y())).getMax() == 0) {
      return Optional.empty();
    }
    double low = Math.min(0, Series.range(small, Point::bottom).getMin());
    double high = Math.max(0, Series.range(small, Point::top).getMax());
    return Optional.of(figure.with(figure.x(), figure.y().within(low, high)));
  }

  /** Returns the lowest rate of a curve that must be shown: all its rise, and some of its fall. */
  private static double worthSeeing(Series curve) {
    Point peak = curve.peak();
    double floor = curve.points().size() > FEW ? peak.y() - TAIL : Double.NEGATIVE_INFINITY;
    return curve.points().stream()
        .mapToDouble(p -> p.x() <= peak.x() ? p.bottom() : Math.max(p.bottom(), floor))
        .min()
        .orElseThrow();
  }
}
