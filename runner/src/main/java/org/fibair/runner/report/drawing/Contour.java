package org.fibair.runner.report.drawing;

import java.awt.Shape;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One unbroken piece of a shape, which can write itself as short, relative SVG path data. */
final class Contour {
  /** Each segment's coordinates, with the end point last. A closing segment has none. */
  private final List<double[]> segments = new ArrayList<>();

  private final Rectangle2D.Double bounds;
  private final double x;
  private final double y;

  private Contour(double x, double y) {
    this.x = x;
    this.y = y;
    bounds = new Rectangle2D.Double(x, y, 0, 0);
  }

  /** Splits a shape. Pieces with a coordinate that is not finite are dropped. */
  static List<Contour> of(Shape shape) {
    List<Contour> contours = new ArrayList<>();
    double[] at = new double[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      int type = path.currentSegment(at);
      if (type == PathIterator.SEG_MOVETO) {
        contours.add(new Contour(at[0], at[1]));
      } else {
        // The constants for line, quadratic and cubic segments count their points.
        double[] segment = Arrays.copyOf(at, type == PathIterator.SEG_CLOSE ? 0 : 2 * type);
        contours.get(contours.size() - 1).add(segment);
      }
    }
    contours.removeIf(
        c -> c.segments.isEmpty() || !Double.isFinite(c.bounds.width + c.bounds.height));
    return contours;
  }

  /** Groups the contours that overlap, since a hole must stay in one path with its outline. */
  static List<List<Contour>> glyphs(List<Contour> contours) {
    List<List<Contour>> glyphs = new ArrayList<>();
    for (Contour contour : contours) {
      List<List<Contour>> touched =
          glyphs.stream()
              .filter(
                  glyph ->
                      glyph.stream().anyMatch(other -> other.bounds.intersects(contour.bounds)))
              .toList();
      List<Contour> merged = new ArrayList<>();
      touched.forEach(merged::addAll);
      merged.add(contour);
      glyphs.removeAll(touched);
      glyphs.add(merged);
    }
    return glyphs;
  }

  double x() {
    return x;
  }

  double y() {
    return y;
  }

  /** Returns whether this is a mere dot. */
  boolean isPoint() {
    return bounds.width == 0 && bounds.height == 0;
  }

  /**
   * Appends the segments.
   *
   * @param out the path data
   * @param pen the current point in 1/grid pixels from the origin, which is updated. Steps are
   *     taken between rounded points, so that errors do not add up.
   * @param origin x and y that coordinates count from
   * @param grid 10 or 100
   * @param join whether to go on without a move if the pen is at the start already
   */
  void write(StringBuilder out, long[] pen, double[] origin, int grid, boolean join) {
    long[] start = {Math.round((x - origin[0]) * grid), Math.round((y - origin[1]) * grid)};
    if (out.length() == 0 || !join || !Arrays.equals(pen, start)) {
      out.append('m');
      number(out, start[0] - pen[0], grid);
      number(out, start[1] - pen[1], grid);
    }
    System.arraycopy(start, 0, pen, 0, 2);
    for (double[] segment : segments) {
      long[] steps = new long[segment.length];
      for (int at = 0; at < steps.length; at++) {
        steps[at] = Math.round((segment[at] - origin[at % 2]) * grid) - pen[at % 2];
      }
      if (steps.length == 0) {
        out.append('z');
        System.arraycopy(start, 0, pen, 0, 2);
        continue;
      }
      if (steps.length == 2 && (steps[0] == 0 || steps[1] == 0)) {
        number(out.append(steps[1] == 0 ? 'h' : 'v'), steps[0] + steps[1], grid);
      } else {
        out.append("lqc".charAt(steps.length / 2 - 1));
        Arrays.stream(steps).forEach(step -> number(out, step, grid));
      }
      pen[0] += steps[steps.length - 2];
      pen[1] += steps[steps.length - 1];
    }
  }

  /** Writes a number of pixels with as few characters as it takes. */
  static String decimal(long steps, int grid) {
    long size = Math.abs(steps);
    if (size % grid == 0) {
      return String.valueOf(steps / grid);
    }
    String fraction = String.valueOf(grid + size % grid).substring(1);
    return (steps < 0 ? "-" : "")
        + (size < grid ? "" : String.valueOf(size / grid))
        + "."
        + (fraction.endsWith("0") ? fraction.substring(0, 1) : fraction);
  }

  private static void number(StringBuilder out, long steps, int grid) {
    if (steps >= 0 && !Character.isLetter(out.charAt(out.length() - 1))) {
      out.append(' ');
    }
    out.append(decimal(steps, grid));
  }

  private void add(double[] segment) {
    segments.add(segment);
    for (int at = 0; at < segment.length; at += 2) {
      bounds.add(segment[at], segment[at + 1]);
    }
  }
}
