package org.fibair.runner.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.util.Optional;
import org.knowm.xchart.style.markers.Marker;

/** The look of a series. No two in a figure have both the same marker and the same dashes. */
public record Style(Color color, Optional<BasicStroke> line, Optional<Marker> marker) {
  /** The most curves that a figure holds. */
  public static final int COUNT = 12;

  public static final int MARKER_SIZE = 7;

  /** Returns one of {@link #COUNT} different markers. */
  public static Optional<Marker> marker(int index) {
    return Optional.of(new Polygon(index % 6, index >= 6));
  }

  /** Returns an open triangle that points down, the usual mark of an upper limit. */
  static Optional<Marker> arrowhead() {
    return Optional.of(new Polygon(4, true));
  }

  static Optional<Marker> dot() {
    return Optional.of(new Dot());
  }

  Style withoutLine() {
    return marker.isPresent() ? new Style(color, Optional.empty(), marker) : this;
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
