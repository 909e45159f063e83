package org.fibair.runner.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fibair.runner.report.Series.Kind;
import org.knowm.xchart.style.markers.Marker;

/** The look of a series. No two in a figure have both the same marker and the same dashes. */
record Style(Color color, Optional<BasicStroke> line, Optional<Marker> marker) {
  /** The most curves that a figure holds. */
  static final int COUNT = 12;

  static final int MARKER_SIZE = 7;

  /** Okabe and Ito's and Paul Tol's colours for colour-blind readers, without the pale ones. */
  private static final int[] COLORS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xAA4499, 0xC98A00, 0x332288, 0x3FA0D8, 0x882255, 0x7F7F22,
    0xCC6677, 0x117733, 0x666666
  };

  private static final float[][] DASHES = {
    {}, {7, 3}, {1.5f, 2.5f}, {8, 2.5f, 1.5f, 2.5f}, {3.5f, 3.5f}, {14, 4},
    {7, 2, 1.5f, 2, 1.5f, 2}, {1.5f, 6}, {12, 3, 4, 3}, {4, 8}, {1.5f, 2, 1.5f, 7}, {20, 3, 1.5f, 3}
  };

  /** Returns a style for each series of a figure, in order. */
  static List<Style> of(List<Series> all) {
    List<Series> curves = all.stream().filter(s -> s.kind() == Kind.CURVE).toList();
    boolean levels = all.stream().anyMatch(s -> s.kind() == Kind.LEVEL);
    List<Style> styles = new ArrayList<>();
    int[] seen = new int[Kind.values().length];
    for (Series series : all) {
      int index = seen[series.kind().ordinal()]++;
      styles.add(
          switch (series.kind()) {
            case CURVE ->
                new Style(
                    color(index),
                    stroke(1.4f, levels ? 0 : index % 4),
                    Optional.of(new Polygon(index % 6, index >= 6)));
            case LEVEL ->
                new Style(
                    color(kin(series, curves).orElse(curves.size() + index)),
                    stroke(1.4f, 1 + index % (DASHES.length - 1)),
                    Optional.empty());
            case BOUND ->
                new Style(
                    Color.BLACK,
                    stroke(series.points().size() > 200 ? 0.8f : 1.4f, 0),
                    Optional.empty());
            case TRACE ->
                new Style(color(1 - index % 2), stroke(1.8f, index == 0 ? 0 : 4), Optional.empty());
            case DOTS ->
                new Style(
                    all.size() == 1 ? color(0) : new Color(0xB0B0B0),
                    Optional.empty(),
                    Optional.of(new Dot()));
          });
    }
    return styles;
  }

  Style withoutLine() {
    return marker.isPresent() ? new Style(color, Optional.empty(), marker) : this;
  }

  private static Optional<Integer> kin(Series level, List<Series> curves) {
    return curves.stream()
        .filter(curve -> !level.family().isEmpty() && curve.family().equals(level.family()))
        .findFirst()
        .map(curves::indexOf);
  }

  private static Color color(int index) {
    return new Color(COLORS[index % COLORS.length]);
  }

  private static Optional<BasicStroke> stroke(float width, int dashes) {
    return Optional.of(
        dashes == 0
            ? new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)
            : new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, DASHES[dashes], 0));
  }

  /** Six shapes, filled or open. XChart's own are too few, and hide short error bars. */
  private static final class Polygon extends Marker {
    /** Corners, turn in degrees, and radius relative to the circle's. */
    private static final double[][] SHAPES = {
      {16, 0, 0.9}, {4, 45, 1.1}, {3, -90, 1.25}, {4, 0, 1.2}, {3, 90, 1.25}, {10, -90, 1.4}
    };

    private final double[] shape;
    private final boolean open;

    Polygon(int shape, boolean open) {
      this.shape = SHAPES[shape];
      this.open = open;
    }

    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      Path2D.Double path = new Path2D.Double();
      for (int corner = 0; corner < shape[0]; corner++) {
        double angle = Math.toRadians(shape[1] + 360 * corner / shape[0]);
        boolean notch = shape[0] == 10 && corner % 2 == 1;
        double radius = shape[2] * size / (notch ? 4.5 : 2);
        if (corner == 0) {
          path.moveTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        } else {
          path.lineTo(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
        }
      }
      path.closePath();
      if (open) {
        BasicStroke outline = new BasicStroke(1.1f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
        g.setStroke(outline);
        g.draw(path);
      } else {
        g.fill(path);
      }
    }
  }

  /** A round line of no length takes the fewest bytes. */
  private static final class Dot extends Marker {
    @Override
    public void paint(Graphics2D g, double x, double y, int size) {
      g.setStroke(new BasicStroke(2.8f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
      g.draw(new Line2D.Double(x, y, x, y));
    }
  }
}
