package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fibair.runner.execution.work.WorkExecutor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What release 1 stored, and what was written against it, keeps working. */
class ReleaseOneTest {
  private static final Path RELEASE = Path.of("../testdata/release-1");

  private UserFolder user;

  @BeforeEach
  void copyWhatReleaseOneWrote(@TempDir Path folder) throws IOException {
    user = new UserFolder(folder);
    try (var files = Files.walk(RELEASE)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(RELEASE.relativize(file).toString()));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"fiber", "lumped", "cpan"})
  void itsStoreIsReusedAndGivesItsRows(String name) throws IOException {
    for (String campaign : List.of("campaigns/%s.conf", "runs/%s/campaign.conf")) {
      var outcome = user.run(user.path(campaign.formatted(name)), "again");

      assertThat(outcome.status()).as(outcome.err()).isZero();
      assertThat(user.manifest("again").getInt("sequences.propagated")).isZero();
      assertThat(user.manifest("again").getConfigList("sequences.origins"))
          .extracting(origin -> origin.getString("origin"))
          .containsExactly("unknown");
      for (String table : List.of("results", "parts", "differences", "peaks", "sequences")) {
        var old = user.table("runs/" + name + "/" + table + ".csv");
        var fresh = user.table("again/" + table + ".csv");
        assertThat(fresh).hasSameSizeAs(old);
        for (int row = 0; row < old.size(); row++) {
          assertThat(fresh.get(row)).as(table).containsAllEntriesOf(old.get(row));
        }
      }
    }
  }

  @Test
  void itsCampaignRunsIntoItsFolderAgain() throws IOException {
    var outcome = user.run(user.path("campaigns/fiber.conf"), "runs/fiber");

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(user.path("runs/fiber/earlier")).doesNotExist();
  }

  @Test
  void compareReportsOnItsFolders() throws IOException {
    var outcome =
        UserFolder.fibair(
            WorkExecutor::local,
            "compare",
            user.path("runs/fiber"),
            user.path("runs/cpan"),
            "--out",
            user.path("both"));

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(user.read("both/report.html")).contains("<svg", "11.067", "genie");
  }

  @Test
  void itsExamplePluginsLoadAndRun() throws IOException {
    var campaign =
        user.write(
            "plugins.conf",
            """
            symbols = 256
            sequences { training = 2, test = 2 }
            constellation { type = golden-angle, points = 16 }
            channel { type = awgn, snr = 30 dB }
            receivers.bps.detector.type = blind-phase-search
            """);

    var outcome =
        user.run(campaign, "out", "--plugins", user.path("example-plugins.jar").toString());

    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(Double.parseDouble(user.column("out/results.csv", "rate_bpcu").get(0)))
        .isBetween(3.9, 4.0);
  }
}
