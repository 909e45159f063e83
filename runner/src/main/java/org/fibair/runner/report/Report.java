package org.fibair.runner.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fibair.runner.report.drawing.Chart;
import org.fibair.runner.report.drawing.Figure;
import org.fibair.runner.report.drawing.Palette;
import org.fibair.runner.report.figures.FigureSet;
import org.fibair.runner.report.page.FigureFolder;
import org.fibair.runner.report.page.Page;
import org.fibair.runner.report.study.Run;
import org.fibair.runner.report.study.Study;
import org.fibair.runner.text.Wording;

/** Writes {@code report.html} and {@code figures/}. */
public final class Report {
  public static final String PAGE = "report.html";

  private Report() {}

  /**
   * Writes the report of a run into its folder, from the files there. No failure of the report
   * touches the results: each becomes a warning.
   *
   * @param folder a run's folder, with its tables and manifest written
   * @param warnings takes what went wrong
   * @return whether the page was written
   */
  public static boolean write(Path folder, Consumer<String> warnings) {
    List<String> problems = new ArrayList<>();
    try {
      write(new Study(Run.read(folder, problems::add)), folder, painter(), problems);
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      problems.add(
          "%1$s was not written (%2$s). The results are intact; try again with \"fibair compare %3$s --out %3$s\"."
              .formatted(folder.resolve(PAGE), Wording.reason(e), folder));
      return false;
    } finally {
      problems.forEach(warnings);
    }
  }

  /** Returns what draws the figures of one report. It loads no graphics until it is used. */
  public static Function<Figure, String> painter() {
    Palette palette = new Palette();
    return figure -> Chart.svg(figure, palette);
  }

  /** Writes a report that shows the problems so far, and adds its own to them. */
  public static void write(
      Study study, Path out, Function<Figure, String> painter, List<String> problems)
      throws IOException {
    // Over SSH, a stale DISPLAY would otherwise stop the first drawing.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    FigureSet figureSet = FigureSet.of(FigureSet.figures(study), painter, problems::add);
    FigureFolder.write(out, figureSet.plates());
    FigureFolder.replace(out.resolve(PAGE), Page.html(study, figureSet, problems));
  }
}
