package org.fibair.runner.report.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fibair.runner.report.drawing.Axis;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Figure.Topic;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.study.ResultTable;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Study;

/** Rates per stage, subcarrier, polarization and any other numbered part. */
final class PartFigures {
  private PartFigures() {}

  static List<Figure> of(Study study) {
    Set<List<String>> points = Set.copyOf(study.bestPoints(study.rows(ResultTable.RESULTS)));
    List<Row> numbered =
        study.rows(ResultTable.PARTS).stream()
            .filter(row -> row.number("number") > 0 && points.contains(study.point(row)))
            .toList();
    List<Figure> figures = new ArrayList<>();
    for (List<Row> rows : Study.groups(numbered, row -> row.text("part"))) {
      String part = rows.get(0).text("part");
      Topic topic =
          new Topic(
              "rate per " + part,
              "Rate per " + part,
              "Bit per symbol of each part, with 95% intervals"
                  + (study.abscissa().isPresent() ? ", where the link's rate is highest." : "."));
      List<Curve> curves =
          Curve.of(study, rows, List.of()).stream().filter(c -> c.rows().size() > 1).toList();
      for (Panel panel : Panel.byLink(curves)) {
        Axis x = Axis.linear(Labels.capital(part), part);
        boolean many = panel.curves().stream().anyMatch(curve -> curve.rows().size() > 16);
        figures.add(
            new Figure(
                topic,
                panel.title(),
                // Nearly all of the gain comes in the first stages.
                many && part.equals("stage") ? x.on(Axis.Scale.LOG2) : x,
                Axis.rate("Rate"),
                panel.series(row -> row.number("number"), Row.RATE)));
      }
    }
    return figures;
  }
}
