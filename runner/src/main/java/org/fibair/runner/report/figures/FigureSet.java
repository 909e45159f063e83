package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.study.Study;
import org.fibair.runner.text.Wording;

/** All figures of a study, named and drawn. */
public record FigureSet(List<Section> sections) {
  /** A sweep of thousands of points would otherwise make a page that no browser opens. */
  static final int MOST_PER_TOPIC = 40;

  /** The name of the list of figures, which none of them may take. */
  public static final String INDEX = "index";

  /** A figure, the name of its files, and its picture if it could be drawn. */
  public record DrawnFigure(Figure figure, String name, Optional<String> svg) {}

  /** The figures of one topic, and how many more there would have been. */
  public record Section(Topic topic, List<DrawnFigure> plates, int omitted) {}

  public static List<Figure> figures(Study study) {
    SweepFigures sweep = new SweepFigures(study);
    MetricFigures metrics = new MetricFigures(study);
    List<Figure> figures = new ArrayList<>(sweep.rates());
    figures.addAll(metrics.netRates());
    List<Figure> band = BandFigures.of(study);
    figures.addAll(band);
    figures.addAll(new PeakFigures(study).figures());
    figures.addAll(sweep.differences());
    figures.addAll(PartFigures.of(study));
    figures.addAll(sweep.parts());
    figures.addAll(band.isEmpty() ? sweep.snr() : List.of());
    figures.addAll(metrics.metrics());
    figures.addAll(RecordFigures.rates(study));
    figures.addAll(ParameterFigures.of(study));
    figures.addAll(SampleFigures.of(study));
    figures.addAll(RecordFigures.responses(study));
    figures.removeIf(figure -> figure.measured().isEmpty());
    return figures;
  }

  /** Draws figures. One that cannot be drawn costs its picture and a warning, nothing more. */
  public static FigureSet of(
      List<Figure> figures, Function<Figure, String> painter, Consumer<String> warnings) {
    Set<String> taken = new HashSet<>(Set.of(INDEX));
    List<Section> sections = new ArrayList<>();
    boolean paintable = true;
    for (List<Figure> kin : Study.groups(figures, Figure::topic)) {
      List<DrawnFigure> plates = new ArrayList<>();
      for (Figure figure : kin.subList(0, Math.min(kin.size(), MOST_PER_TOPIC))) {
        Optional<String> svg = Optional.empty();
        try {
          svg = paintable ? Optional.of(painter.apply(figure)) : svg;
        } catch (LinkageError | InternalError | RuntimeException e) {
          // Java reports missing fonts with any of these, depending on its release.
          paintable = e instanceof RuntimeException && !Wording.reason(e).contains("ontconfig");
          warnings.accept(
              paintable
                  ? "The figure \"%s\" could not be drawn (%s). Its data file is complete."
                      .formatted(figure.title(), Wording.reason(e))
                  : noFonts(e));
        }
        String suffix = kin.size() > 1 || figure.topic().mixed() ? figure.subtitle() : "";
        String name = Labels.slug(figure.topic().stem() + " " + suffix, "-", taken);
        plates.add(new DrawnFigure(figure, name, svg));
      }
      sections.add(new Section(kin.get(0).topic(), plates, kin.size() - plates.size()));
    }
    return new FigureSet(sections);
  }

  public List<DrawnFigure> plates() {
    return sections.stream().flatMap(section -> section.plates().stream()).toList();
  }

  private static String noFonts(Throwable cause) {
    return "The report has no pictures, because this Java cannot use fonts (%s). Results, tables and the figures' data files are complete. Install fontconfig and a font such as DejaVu, or move to another machine, and redraw with \"fibair compare DIR --out DIR\"."
        .formatted(Wording.reason(cause));
  }
}
