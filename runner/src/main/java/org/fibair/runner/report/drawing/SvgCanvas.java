package org.fibair.runner.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.batik.ext.awt.g2d.DefaultGraphics2D;
import org.apache.batik.ext.awt.g2d.GraphicContext;

/**
 * Records what XChart paints as SVG, on Batik's graphics state.
 *
 * <p>XChart paints text as outlines and a curve one segment at a time, which a general SVG back end
 * writes out one by one. Here each letter and marker is defined once, and consecutive strokes of
 * one style form one path, whose dashes run on evenly.
 */
public final class SvgCanvas extends DefaultGraphics2D {
  /** Steps per pixel for positions, and for the outlines of letters. */
  private static final int COARSE = 10;

  private static final int FINE = 100;

  private final Drawing drawing;

  public SvgCanvas() {
    super(true);
    gc = new GraphicContext();
    drawing = new Drawing();
  }

  private SvgCanvas(SvgCanvas parent) {
    super(parent);
    drawing = parent.drawing;
  }

  @Override
  public Graphics create() {
    return new SvgCanvas(this);
  }

  @Override
  public void dispose() {
    // There is nothing to release, and the superclass prints a line.
  }

  @Override
  public void draw(Shape shape) {
    BasicStroke stroke = (BasicStroke) getStroke();
    StringBuilder style = new StringBuilder("fill=\"none\" stroke=\"" + color() + "\"");
    style.append(" stroke-width=\"").append(pixels(stroke.getLineWidth())).append('"');
    if (stroke.getEndCap() == BasicStroke.CAP_ROUND) {
      style.append(" stroke-linecap=\"round\"");
    }
    if (stroke.getDashArray() != null) {
      List<String> dashes = new ArrayList<>();
      for (float dash : stroke.getDashArray()) {
        dashes.add(pixels(dash));
      }
      style.append(" stroke-dasharray=\"").append(String.join(" ", dashes)).append('"');
    }
    for (Contour contour : contours(shape)) {
      drawing.stroke(clip(), style.toString(), contour);
    }
  }

  @Override
  public void fill(Shape shape) {
    if (getColor().equals(Color.WHITE)) {
      // Backgrounds: the document has one already, and a second would cover the heading.
      return;
    }
    Contour.glyphs(contours(shape)).forEach(glyph -> drawing.fill(clip(), color(), glyph));
  }

  /** Returns the last area that drawing was clipped to, which is the plot's frame. */
  Rectangle2D frame() {
    return drawing.frame;
  }

  /** Returns the document, on white so that it reads the same on dark pages. */
  public String document(int width, int height, String title, String description) {
    return """
        <svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" \
        width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" role="img" stroke-linejoin="round">
        <title>%3$s</title>
        <desc>%4$s</desc>
        <rect width="%1$s" height="%2$s" fill="#fff"/>
        %5$s</svg>
        """
        .formatted(
            width, height, Labels.escape(title), Labels.escape(description), drawing.finish());
  }

  private List<Contour> contours(Shape shape) {
    return Contour.of(getTransform().createTransformedShape(shape));
  }

  private String color() {
    return "#%06x".formatted(getColor().getRGB() & 0xFFFFFF);
  }

  private String clip() {
    if (getClip() == null) {
      return "";
    }
    Rectangle2D box = getTransform().createTransformedShape(getClip()).getBounds2D();
    drawing.frame.setRect(box);
    return "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\"/>"
        .formatted(
            pixels(box.getX()),
            pixels(box.getY()),
            pixels(box.getWidth()),
            pixels(box.getHeight()));
  }

  private static String pixels(double value) {
    return Contour.decimal(Math.round(value * COARSE), COARSE);
  }

  /** The elements so far. The last stays open while its clip and style go on. */
  private static final class Drawing {
    private final Map<String, String> glyphs = new LinkedHashMap<>();
    private final Map<String, String> clips = new LinkedHashMap<>();
    private final StringBuilder body = new StringBuilder();
    private final StringBuilder open = new StringBuilder();
    private final Rectangle2D frame = new Rectangle2D.Double();
    private final long[] pen = new long[2];
    private String start = "";

    void stroke(String clip, String style, Contour contour) {
      begin("<path" + clipped(clip) + " " + style + " d=\"");
      contour.write(open, pen, new double[2], COARSE, !contour.isPoint());
    }

    void fill(String clip, String color, List<Contour> glyph) {

      begin("<g" + clipped(clip) + " fill=\"" + color + "\">");
      // Letters lie on a grid of 1/64, so this offset keeps rounding away from ties.
      double[] origin = {glyph.get(0).x() - 1e-4, glyph.get(0).y() - 1e-4};
      StringBuilder data = new StringBuilder();
      long[] at = new long[2];
      glyph.forEach(contour -> contour.write(data, at, origin, FINE, false));
      String id = glyphs.computeIfAbsent(data.toString(), known -> "g" + glyphs.size());
      open.append(
          "<use xlink:href=\"#%s\" x=\"%s\" y=\"%s\"/>"
              .formatted(id, pixels(origin[0]), pixels(origin[1])));
    }

    String finish() {
      begin("");
      StringBuilder all = new StringBuilder("<defs>\n");
      clips.forEach(
          (box, id) -> all.append("<clipPath id=\"" + id + "\">" + box + "</clipPath>\n"));
      glyphs.forEach((data, id) -> all.append("<path id=\"" + id + "\" d=\"" + data + "\"/>\n"));
      return all.append("</defs>\n").append(body).toString();
    }

    private String clipped(String clip) {
      return clip.isEmpty()
          ? ""
          : " clip-path=\"url(#" + clips.computeIfAbsent(clip, box -> "c" + clips.size()) + ")\"";
    }

    private void begin(String next) {
      if (!next.equals(start)) {
        if (open.length() > 0) {
          body.append(start).append(open).append(start.startsWith("<g") ? "</g>\n" : "\"/>\n");
        }
        open.setLength(0);
        pen[0] = 0;
        pen[1] = 0;
        start = next;
      }
    }
  }
}
