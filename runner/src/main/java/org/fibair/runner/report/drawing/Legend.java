package org.fibair.runner.report.drawing;

import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fibair.runner.text.Wording;

/** The text around a plot. XChart's legend would cover curves or take the width of a phone. */
final class Legend {
  private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);
  private static final int LINE = 18;
  private static final int NAME_LINE = 15;
  private static final int SAMPLE = 34;
  private static final int GAP = 14;
  private static final int ROOM = Chart.WIDTH - 2 * Chart.PADDING;

  private final Graphics2D canvas;
  private final List<Map.Entry<String, Style>> entries = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Legend(Graphics2D canvas) {
    this.canvas = canvas;
  }

  void add(String label, Style style) {
    entries.add(Map.entry(shorten(label, ROOM - SAMPLE - GAP), style));
  }

  void note(String text) {
    notes.add(shorten(text, ROOM));
  }

  /** Paints a heading above the plot and returns its height. */
  int heading(String text) {
    if (text.isEmpty()) {
      return 0;
    }
    String line = shorten(text, ROOM);
    write(line, (Chart.WIDTH - width(line)) / 2, LINE + 1);
    return LINE;
  }

  /** Returns whether names, broken at spaces, fit side by side in so many pixels. */
  static boolean fits(List<String> names, double pixels) {
    double slot = pixels / names.size() - 6;
    return names.stream()
        .map(name -> wrap(name, slot))
        .allMatch(lines -> lines.size() <= 4 && lines.stream().allMatch(l -> width(l) <= slot));
  }

  /** Paints the categories and the title of an axis under the frame, and returns their height. */
  int names(Axis axis, Rectangle2D frame) {
    double slot = frame.getWidth() / axis.categories().size();
    int rows = 0;
    for (int at = 0; at < axis.categories().size(); at++) {
      List<String> lines = wrap(axis.categories().get(at), slot - 14);
      for (int row = 0; row < lines.size(); row++) {
        double centre = frame.getX() + (at + 0.5) * slot;
        write(lines.get(row), centre - width(lines.get(row)) / 2, 8 + NAME_LINE * row);
      }
      rows = Math.max(rows, lines.size());
    }
    String title = shorten(axis.title(), frame.getWidth());
    write(title, frame.getCenterX() - width(title) / 2, 13 + NAME_LINE * rows);
    return NAME_LINE * rows + 5 + (title.isEmpty() ? 0 : LINE);
  }

  /** Paints the entries in as many columns as fit, then the notes, and returns their height. */
  int paint() {
    int rows = entries.isEmpty() ? 0 : 1;
    while (rows < entries.size() && total(rows) > ROOM + GAP) {
      rows++;
    }
    double left = (Chart.WIDTH - total(rows) + GAP) / 2;
    for (int start = 0; start < entries.size(); start += rows) {
      for (int at = start; at < Math.min(start + rows, entries.size()); at++) {
        entry(entries.get(at), left, LINE * (at - start) + LINE / 2.0);
      }
      left += column(start, rows);
    }
    for (String note : notes) {
      write(note, Chart.PADDING, LINE * rows++ + 13.5);
    }
    return rows == 0 ? 0 : LINE * rows + Chart.PADDING;
  }

  /** Cuts out the middle of text that is too wide, since names tend to differ at their ends. */
  static String shorten(String text, double room) {
    int[] letters = Wording.printable(text).codePoints().toArray();
    String shown = new String(letters, 0, letters.length);
    for (int keep = Math.min(letters.length / 2, 60);
        keep > 0 && (shown.length() > 240 || width(shown) > room);
        keep--) {
      shown = new String(letters, 0, keep) + "…" + new String(letters, letters.length - keep, keep);
    }
    return shown;
  }

  static double width(String text) {
    return text.isEmpty() ? 0 : new TextLayout(text, Chart.FONT, METRICS).getAdvance();
  }

  private static List<String> wrap(String text, double room) {
    List<String> lines = new ArrayList<>();
    for (String word : Wording.printable(text).split(" +", -1)) {
      int last = lines.size() - 1;
      if (last >= 0 && width(lines.get(last) + " " + word) <= room) {
        lines.set(last, lines.get(last) + " " + word);
      } else {
        lines.add(word);
      }
    }
    return lines;
  }

  private double total(int rows) {
    double total = 0;
    for (int start = 0; start < entries.size(); start += rows) {
      total += column(start, rows);
    }
    return total;
  }

  private double column(int start, int rows) {
    return entries.subList(start, Math.min(start + rows, entries.size())).stream()
        .mapToDouble(entry -> SAMPLE + 5 + width(entry.getKey()) + GAP)
        .max()
        .orElse(0);
  }

  private void entry(Map.Entry<String, Style> entry, double x, double y) {
    Style style = entry.getValue();
    canvas.setColor(style.color());
    if (style.line().isPresent()) {
      canvas.setStroke(style.line().get());
      canvas.draw(new Line2D.Double(x, y, x + SAMPLE, y));
    }
    style.marker().ifPresent(m -> m.paint(canvas, x + SAMPLE / 2.0, y, Style.MARKER_SIZE));
    write(entry.getKey(), x + SAMPLE + 5, y + 4.5);
  }

  private void write(String text, double x, double baseline) {
    if (!text.isEmpty()) {
      canvas.setColor(Chart.INK);
      canvas.fill(
          new TextLayout(text, Chart.FONT, METRICS)
              .getOutline(AffineTransform.getTranslateInstance(x, baseline)));
    }
  }
}
