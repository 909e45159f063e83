package org.fibair.runner.report.drawing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.runner.report.drawing.Series.Kind;

/** Hands out styles, so that a curve keeps its look from figure to figure where it can. */
public final class Palette {
  /** Okabe and Ito's and Paul Tol's colours for colour-blind readers, without the pale ones. */
  private static final int[] COLORS = {
    0x0072B2, 0xD55E00, 0x009E73, 0xAA4499, 0xC98A00, 0x332288, 0x3FA0D8, 0x882255, 0x7F7F22,
    0xCC6677, 0x117733, 0x666666
  };

  private static final float[][] DASHES = {
    {}, {7, 3}, {1.5f, 2.5f}, {8, 2.5f, 1.5f, 2.5f}, {3.5f, 3.5f}, {14, 4},
    {7, 2, 1.5f, 2, 1.5f, 2}, {1.5f, 6}, {12, 3, 4, 3}, {4, 8}, {1.5f, 2, 1.5f, 7}, {20, 3, 1.5f, 3}
  };

  private final Map<String, Integer> firstSlots = new HashMap<>();

  /** Returns a style for each series of a figure, in order. */
  public List<Style> styles(List<Series> all) {
    List<Series> curves = all.stream().filter(s -> s.kind() == Kind.CURVE).toList();
    List<Integer> slots = slots(curves);
    List<Integer> spare = spare(slots);
    boolean levels = all.stream().anyMatch(s -> s.kind() == Kind.LEVEL);
    List<Style> styles = new ArrayList<>();
    int[] seen = new int[Kind.values().length];
    for (Series series : all) {
      int index = seen[series.kind().ordinal()]++;
      styles.add(
          switch (series.kind()) {
            case CURVE -> curve(slots.get(index), levels);
            case LIMITS ->
                new Style(
                    color(kin(series, curves).map(slots::get).orElseGet(() -> spare.get(index))),
                    Optional.empty(),
                    Style.arrowhead());
            case LEVEL ->
                line(
                    color(kin(series, curves).map(slots::get).orElse(spare.get(index))),
                    1.4f,
                    1 + index % (DASHES.length - 1));
            case BOUND -> line(Color.BLACK, series.points().size() > 200 ? 0.8f : 1.4f, 0);
            case TRACE -> line(color(1 - index % 2), 1.8f, index == 0 ? 0 : 4);
            case DOTS ->
                new Style(
                    all.size() == 1 ? color(0) : new Color(0xB0B0B0),
                    Optional.empty(),
                    Style.dot());
          });
    }
    return styles;
  }

  /** Returns a different slot for each curve: the one that it had first, unless that is taken. */
  private List<Integer> slots(List<Series> curves) {
    List<Integer> slots = new ArrayList<>();
    for (Series curve : curves) {
      int first = firstSlots.getOrDefault(curve.label(), -1);
      slots.add(slots.contains(first) ? -1 : first);
    }
    for (int at = 0; at < slots.size(); at++) {
      if (slots.get(at) < 0) {
        slots.set(at, spare(slots).get(0));
        firstSlots.putIfAbsent(curves.get(at).label(), slots.get(at));
      }
    }
    return slots;
  }

  private static List<Integer> spare(List<Integer> taken) {
    return IntStream.range(0, Style.COUNT).filter(slot -> !taken.contains(slot)).boxed().toList();
  }

  /** Beside levels, which have only their dashes, curves are solid. */
  private static Style curve(int slot, boolean solid) {
    return new Style(color(slot), stroke(1.4f, solid ? 0 : slot % 4), Style.marker(slot));
  }

  private static Style line(Color color, float width, int dashes) {
    return new Style(color, stroke(width, dashes), Optional.empty());
  }

  private static Optional<Integer> kin(Series series, List<Series> curves) {
    return curves.stream()
        .filter(
            curve ->
                series.limits(curve)
                    || (!series.family().isEmpty() && curve.family().equals(series.family())))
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
}
