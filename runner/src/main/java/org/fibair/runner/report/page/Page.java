package org.fibair.runner.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.fibair.runner.report.drawing.Labels.escape;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.fibair.runner.report.drawing.Labels;
import org.fibair.runner.report.figures.FigureSet;
import org.fibair.runner.report.figures.FigureSet.DrawnFigure;
import org.fibair.runner.report.figures.FigureSet.Section;
import org.fibair.runner.report.study.Row;
import org.fibair.runner.report.study.Run;
import org.fibair.runner.report.study.Study;

/** {@code report.html}: one file, without scripts, that loads nothing. */
public final class Page {
  /** Further figures of a topic are folded away. */
  private static final int UNFOLDED = 6;

  /** The manifest's fields that describe a run, each after its heading. */
  private static final List<List<String>> FACTS =
      List.of(
          List.of("Status", "status"),
          List.of("Campaign file", "source"),
          List.of("Started", "started"),
          List.of("Fibair", "fibair_version"),
          List.of("Kernel", "kernel"),
          List.of("Sequences", "sequences"),
          List.of("Timings", "timings"),
          List.of("Runtime", "runtime"),
          List.of("Plugins", "plugins"),
          List.of("Calibrations", "calibrations"));

  private final Study study;
  private final StringBuilder body = new StringBuilder();
  private final List<String> contents = new ArrayList<>();
  private int pictures;

  private Page(Study study) {
    this.study = study;
  }

  public static String html(Study study, FigureSet figureSet, List<String> warnings)
      throws IOException {
    Page page = new Page(study);
    page.alerts(warnings);
    page.summary();
    page.body.append("<div class=\"topics\">\n");
    figureSet.sections().forEach(page::section);
    page.body.append("</div>\n");
    page.tables();
    page.campaigns();
    String title =
        study.runs().size() == 1
            ? study.labels().get(0)
            : "Comparison of " + study.runs().size() + " runs";
    try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return """
          <!DOCTYPE html>
          <html lang="en">
          <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
          <meta name="generator" content="Fibair">
          <title>%1$s</title>
          <style>
          %2$s</style>
          </head>
          <body>
          <h1>%1$s</h1>
          <nav>%3$s</nav>
          %4$s</body>
          </html>
          """
          .formatted(
              escape(title),
              new String(style.readAllBytes(), UTF_8),
              String.join("\n", page.contents),
              page.body);
    }
  }

  private void alerts(List<String> own) {
    for (int at = 0; at < study.runs().size(); at++) {
      Run run = study.runs().get(at);
      String who = study.runs().size() == 1 ? "This run" : study.labels().get(at);
      if (!run.complete() || !run.texts("failures").isEmpty()) {
        String state =
            switch (run.text("status")) {
              case "interrupted" -> "was interrupted";
              case "running" -> "has not finished";
              default -> "had failures";
            };
        alert("failure", who + " " + state + ", so results are missing.", run.texts("failures"));
      }
      if (!run.texts("warnings").isEmpty()) {
        alert("warning", who + " gave warnings.", run.texts("warnings"));
      }
    }
    if (!own.isEmpty()) {
      alert("warning", "This report is incomplete.", own);
    }
  }

  private void alert(String kind, String heading, List<String> messages) {
    body.append("<div class=\"" + kind + "\"><strong>" + escape(heading) + "</strong>\n");
    list(messages);
    body.append("</div>\n");
  }

  private void list(List<String> items) {
    if (!items.isEmpty()) {
      body.append("<ul>\n");
      items.forEach(item -> body.append("<li>" + escape(item) + "</li>\n"));
      body.append("</ul>\n");
    }
  }

  private void summary() {
    PrintedTable summary = PrintedTable.summary(study);
    heading(summary.title());
    if (summary.rows().isEmpty()) {
      caption("There are no results.");
      return;
    }
    Row best = Study.best(summary.rows());
    if (best.achievable() && Double.isFinite(best.number(Row.RATE))) {
      double ci = best.number(Row.CI);
      body.append(
          "<p class=\"lead\">Highest achievable rate: <strong>%s%s bit/symbol</strong> (%s).</p>\n"
              .formatted(
                  Labels.signed(Labels.fixed(best.number(Row.RATE), 3)),
                  Double.isFinite(ci) ? " ± " + Labels.fixed(ci, ci < 0.001 ? 4 : 3) : "",
                  escape(
                      Labels.join(
                          List.of(study.describeReceiver(best), study.describePoint(best))))));
    }
    caption(
        "Rates are in bit per complex symbol and polarization."
            + (summary.rows().stream().allMatch(Row::achievable)
                ? ""
                : " A receiver marked “not achievable” read the channel's hidden state."));
    PrintedTable totals = PrintedTable.totals(study);
    if (!totals.rows().isEmpty()) {
      body.append(totals.html());
    }
    body.append(summary.html());
  }

  private void section(Section section) {
    body.append(section.plates().size() > 1 ? "<section class=\"wide\">\n" : "<section>\n");
    heading(section.topic().title());
    List<DrawnFigure> plates = section.plates();
    plates(plates.subList(0, Math.min(UNFOLDED, plates.size())));
    caption(section.topic().caption());
    if (plates.size() > UNFOLDED) {
      fold((plates.size() - UNFOLDED) + " more");
      plates(plates.subList(UNFOLDED, plates.size()));
      body.append("</details>\n");
    }
    if (section.omitted() > 0) {
      caption(section.omitted() + " more are left out. Choose them with “fibair compare --only”.");
    }
    body.append("</section>\n");
  }

  private void plates(List<DrawnFigure> plates) {
    body.append("<div class=\"plates\">\n");
    for (DrawnFigure plate : plates) {
      String link = "<a href=\"" + FigureFolder.NAME + "/" + plate.name() + ".%1$s\">%1$s</a>";
      body.append("<figure>\n")
          .append(
              plate.svg().map(this::inline).orElse("<p>" + escape(plate.figure().title()) + "</p>"))
          .append("<figcaption>" + plate.name() + ": ")
          .append(plate.svg().isPresent() ? link.formatted("svg") + ", " : "")
          .append(link.formatted("tsv") + "</figcaption>\n</figure>\n");
    }
    body.append("</div>\n");
  }

  /** Makes a picture's ids unique on the page. Users' text holds no bare quotation mark. */
  private String inline(String svg) {
    String prefix = "f" + pictures++;
    return svg.replace(" id=\"", " id=\"" + prefix)
        .replace("xlink:href=\"#", "href=\"#" + prefix)
        .replace("=\"url(#", "=\"url(#" + prefix);
  }

  private void tables() {
    List<PrintedTable> listings = PrintedTable.details(study);
    if (!listings.isEmpty()) {
      heading("Tables");
    }
    for (PrintedTable listing : listings) {
      fold(listing.title() + " (" + listing.rows().size() + ")");
      body.append(listing.html()).append("</details>\n");
    }
  }

  private void campaigns() {
    heading(study.runs().size() == 1 ? "Campaign" : "Campaigns");
    for (int at = 0; at < study.runs().size(); at++) {
      Run run = study.runs().get(at);
      if (study.runs().size() > 1) {
        body.append("<h3>" + escape(study.labels().get(at)) + "</h3>\n");
      }
      list(run.texts("notes"));
      body.append("<dl>\n");
      for (List<String> fact : FACTS) {
        if (!run.text(fact.get(1)).isEmpty()) {
          body.append(
              "<dt>" + fact.get(0) + "</dt><dd>" + escape(run.text(fact.get(1))) + "</dd>\n");
        }
      }
      body.append("</dl>\n<pre>" + escape(run.campaign()) + "</pre>\n");
    }
  }

  private void heading(String title) {
    String id = "s" + contents.size();
    contents.add("<a href=\"#" + id + "\">" + escape(title) + "</a>");
    body.append("<h2 id=\"" + id + "\">" + escape(title) + "</h2>\n");
  }

  private void caption(String text) {
    body.append("<p class=\"caption\">" + escape(text) + "</p>\n");
  }

  private void fold(String summary) {
    body.append("<details><summary>" + escape(summary) + "</summary>\n");
  }
}
