package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
  private Desk desk;
  private Path campaign;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    desk = new Desk(folder);
    campaign = desk.write("link.conf", Desk.LINK);
  }

  @Test
  void anotherCampaignIsRefusedUntilItAsksToReplace() throws IOException {
    desk.run(campaign, "out");
    String first = desk.read("out/results.csv");
    Path other = desk.write("other.conf", Desk.LINK + "seed = 2");
    Desk.Outcome refused = desk.run(other, "out");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("another campaign", "link.conf", "--replace");
    assertThat(desk.read("out/results.csv")).isEqualTo(first);
    assertThat(desk.run(other, "out", "--replace").status()).isZero();
    assertThat(desk.read("out/earlier/1/results.csv"))
        .isEqualTo(first)
        .isNotEqualTo(desk.read("out/results.csv"));
  }

  @Test
  void anExtensionReplacesResultsAndAChangeKeepsThem() throws IOException {
    desk.run(campaign, "out", "--set", "launch-power=[-9 dBm, -8 dBm, -7 dBm]");
    Path longer =
        desk.write(
            "longer.conf",
            Desk.LINK
                + "receivers.genie.detector.type = genie\nsweep.launch-power = [-9 dBm, -8 dBm, -7 dBm]");
    assertThat(desk.run(longer, "out").status()).isZero();
    assertThat(desk.path("out/earlier")).doesNotExist();
    assertThat(desk.column("out/results.csv", "achievable"))
        .hasSize(9)
        .startsWith("true", "true", "false");
    String extended = desk.read("out/results.csv");
    assertThat(desk.run(longer, "out", "--set", "seed=2").err()).contains("held other results");
    assertThat(desk.read("out/earlier/1/results.csv")).isEqualTo(extended);
  }

  @Test
  void aUsersOwnFilesAreNeverOverwritten() throws IOException {
    Path own = desk.write("out/campaign.conf", Desk.LINK);
    assertThat(desk.run(own, "out").status()).isEqualTo(2);
    assertThat(own).hasContent(Desk.LINK);
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedBeforeSimulating() throws IOException {
    desk.write("file", "");
    Desk.Outcome outcome = desk.run(campaign, "file/out");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("cannot write the results", "--out");
    assertThat(desk.path("store")).isEmptyDirectory();
  }

  @Test
  void aWriteThatFailsSpoilsNoEarlierResult() throws IOException {
    desk.run(campaign, "out");
    String results = desk.read("out/results.csv");
    String resolved = desk.read("out/campaign.conf");
    desk.write("out/.results.csv.tmp/obstacle", "");
    Desk.Outcome outcome = desk.run(campaign, "out", "--set", "seed=2");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("cannot write the results").doesNotContain("\tat ");
    assertThat(desk.read("out/results.csv")).isEqualTo(results);
    assertThat(desk.read("out/campaign.conf")).isEqualTo(resolved);
  }

  @Test
  void aFolderOfCampaignsShrinksWithKeysThatOnlySomeHave() throws IOException {
    desk.write("all/_shared.conf", Desk.LINK);
    desk.write("all/phase.conf", "include \"_shared.conf\"\nsweep.launch-power = [1 dBm, 2 dBm]");
    desk.write(
        "all/white.conf",
        "symbols = 64, channel { type = awgn, snr = 9 dB }, receivers.plain.detector.type = memoryless");
    Desk.Outcome outcome =
        desk.run(
            desk.path("all"),
            "out",
            "--set",
            "sequences.test=2",
            "--set",
            "launch-power=0 dBm",
            "--set",
            "channel.snr=20 dB",
            "--set",
            "receivers.sic.detector.stages=2",
            "--set",
            "channel.like.fiber.length=1 km");
    assertThat(outcome.status()).as("a key that no campaign has").isEqualTo(2);
    outcome =
        desk.run(
            desk.path("all"),
            "out",
            "--set",
            "sequences.test=2",
            "--set",
            "launch-power=0 dBm",
            "--set",
            "channel.phase-variance=0.001",
            "--set",
            "receivers.sic.detector.stages=2");
    assertThat(outcome.status()).as(outcome.err()).isZero();
    assertThat(outcome.err())
        .contains("white.conf has no use for --set receivers.sic.detector.stages=2");
    assertThat(desk.column("out/phase/results.csv", "stages")).containsExactly("1", "2");
    assertThat(desk.column("out/white/results.csv", "test_sequences")).containsExactly("2");
    assertThat(desk.path("out/_shared")).doesNotExist();
  }
}
