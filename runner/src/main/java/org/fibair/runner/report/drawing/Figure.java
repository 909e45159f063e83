package org.fibair.runner.report.drawing;

import java.util.List;

/**
 * Everything that a picture and its data file show.
 *
 * @param topic what kind of figure this is
 * @param subtitle what sets it apart from the others of its topic, or nothing
 * @param x the horizontal axis
 * @param y the vertical axis
 * @param series those without points are dropped
 */
public record Figure(Topic topic, String subtitle, Axis x, Axis y, List<Series> series) {
  /**
   * A section of the report.
   *
   * @param stem the start of its files' names
   * @param title its heading
   * @param caption how to read its figures
   * @param mixed whether they show different quantities, so that even a lone one needs its subtitle
   */
  public record Topic(String stem, String title, String caption, boolean mixed) {
    public Topic(String stem, String title, String caption) {
      this(stem, title, caption, false);
    }
  }

  public Figure {
    series = series.stream().filter(one -> !one.points().isEmpty()).toList();
  }

  public String title() {
    return subtitle.isEmpty() ? topic.title() : topic.title() + ": " + subtitle;
  }

  /** Returns the series that are results, as opposed to bounds. */
  public List<Series> measured() {
    return series.stream().filter(one -> one.kind() != Series.Kind.BOUND).toList();
  }

  public Figure with(Axis otherX, Axis otherY) {
    return new Figure(topic, subtitle, otherX, otherY, series);
  }

  public Figure under(Topic other) {
    return new Figure(other, subtitle, x, y, series);
  }
}
