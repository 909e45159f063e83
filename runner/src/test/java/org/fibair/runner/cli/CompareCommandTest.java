package org.fibair.runner.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fibair.runner.report.RunFolders.edit;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.runner.report.RunFolders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class CompareCommandTest {
  @TempDir Path folder;
  Path raman;
  Path edfa;
  Path out;

  @BeforeEach
  void twoRuns() throws IOException {
    raman =
        RunFolders.write(
            folder.resolve("runs/raman"),
            List.of("receivers.sic.detector.stages"),
            List.of(
                "sic,-8,2,8.4,,true,,2,sic",
                "sic,-7,2,8.5,,true,,2,sic",
                "sic,-8,4,8.7,,true,,4,sic",
                "sic,-7,4,8.6,,true,,4,sic"));
    edfa =
        RunFolders.write(
            folder.resolve("runs/edfa"),
            List.of(),
            List.of("jdd,-7,5,,true,,,pf", "jdd,-6,5.5,,true,,,pf"));
    out = folder.resolve("out");
  }

  String compare(Object... words) {
    StringWriter text = new StringWriter();
    new CommandLine(new CompareCommand())
        .setOut(new PrintWriter(text))
        .setErr(new PrintWriter(text))
        .setExecutionExceptionHandler(
            (e, line, parsed) -> {
              text.write(
                  (e instanceof InputException ? "refused: " : "crashed: ") + e.getMessage());
              return 2;
            })
        .execute(Stream.of(words).map(String::valueOf).toArray(String[]::new));
    return text.toString();
  }

  @Test
  void runsWithDifferentSweepsShareOneFigure() {
    assertThat(compare(raman, edfa, "--out", out))
        .containsPattern("raman +sic, 4 stages +8.7000 +-8.00");
    assertThat(out.resolve("figures/rate-vs-power.tsv"))
        .hasContent(
            """
            launch_power_dbm\tsic_2_stages_raman\tsic_4_stages_raman\tjdd_edfa
            -8\t8.4\t8.7\tnan
            -7\t8.5\t8.6\t5
            -6\tnan\tnan\t5.5
            """);
  }

  @Test
  void aFolderOfRunsStandsForThemAndOnlyKeepsRowsWithoutTheColumn() {
    compare(raman.getParent(), "--label", "A", "--label", "B", "--only", "stages=4", "--out", out);
    assertThat(out.resolve("figures/rate-vs-power.tsv"))
        .content()
        .startsWith("launch_power_dbm\tjdd_a\tsic_4_stages_b\n");
  }

  @Test
  void aRunsOwnReportIsRedrawnButNeverReplacedByAnother() throws IOException {
    assertThat(compare(raman, edfa, "--out", raman)).startsWith("refused").contains("holds a run");
    assertThat(compare(raman, "--only", "stages=2", "--out", raman)).startsWith("refused");
    assertThat(raman.resolve("report.html")).doesNotExist();
    compare(raman, "--out", raman);
    assertThat(raman.resolve("report.html")).exists();
    Path mine = Files.writeString(folder.resolve("report.html"), "mine");
    assertThat(compare(raman, "--out", folder)).contains("not written by Fibair");
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aTableSavedInALegacyCodePageIsRefused() throws IOException {
    Path table = edfa.resolve("results.csv");
    Files.writeString(table, Files.readString(table).replace("jdd", "Jäger"), ISO_8859_1);
    assertThat(compare(edfa, "--out", out)).contains("results.csv:2: the text is not UTF-8");
  }

  @Test
  void mistakesAreNamedBeforeAnythingIsWritten() throws IOException {
    assertThat(compare(raman, "--only", "reciever=sic", "--out", out))
        .contains("Did you mean \"receiver\"");
    assertThat(compare(raman, "--only", "stages=3", "--out", out)).contains("Known: 2, 4");
    assertThat(compare(raman, edfa, "--label", "A", "--out", out)).startsWith("refused: --label");
    edit(raman.resolve("results.csv"), "8.7", "8.7x");
    edit(edfa.resolve("manifest.json"), "\"format\": 1", "\"format\": 2");
    assertThat(compare(raman, edfa, folder.resolve("none"), "--out", out))
        .startsWith("refused")
        .contains("results.csv:4: rate_bpcu = 8.7x", "Upgrade Fibair", "no run's folder");
    assertThat(out).doesNotExist();
  }
}
