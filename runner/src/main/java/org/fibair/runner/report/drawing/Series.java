package org.fibair.runner.report.drawing;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One entry of a figure's legend.
 *
 * @param label the name
 * @param kind how it is drawn
 * @param family a level takes the colour of the curve of the same family, if that is not empty;
 *     limits name their curve here
 * @param points in order of x; those without finite coordinates are dropped
 */
public record Series(String label, Kind kind, String family, List<Point> points) {
  /** How a series is drawn. */
  public enum Kind {
    /** Measured values, with markers and error bars. */
    CURVE,
    /** Limits that stand for values too small to measure, as markers alone. */
    LIMITS,
    /** One value that does not depend on x, as a line across. */
    LEVEL,
    /** A solid black line to read the others against. It does not widen the axes. */
    BOUND,
    /** A dense line without markers. */
    TRACE,
    /** A cloud of small dots. */
    DOTS
  }

  /** A value, with the half width of its 95% interval or NaN. */
  public record Point(double x, double y, double ci) {
    public Point(double x, double y) {
      this(x, y, Double.NaN);
    }

    public double top() {
      return Double.isFinite(ci) ? y + ci : y;
    }

    public double bottom() {
      return Double.isFinite(ci) ? y - ci : y;
    }
  }

  public Series {
    points =
        points.stream()
            .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
            .sorted(Comparator.comparingDouble(Point::x))
            .toList();
  }

  public Series(String label, Kind kind, List<Point> points) {
    this(label, kind, "", points);
  }

  /** Returns whether these are the limits that stand for a curve's missing points. */
  boolean limits(Series curve) {
    return kind == Kind.LIMITS && family.equals(curve.label);
  }

  /** Returns the highest of the points, of which there must be one. */
  public Point peak() {
    return points.stream().max(Comparator.comparingDouble(Point::y)).orElseThrow();
  }

  public static DoubleSummaryStatistics range(
      List<Series> all, ToDoubleFunction<Point> coordinate) {
    return all.stream()
        .flatMap(series -> series.points().stream())
        .mapToDouble(coordinate)
        .summaryStatistics();
  }
}
