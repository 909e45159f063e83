package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunFolderTest {
  private UserFolder user;
  private Path campaign;

  @BeforeEach
  void sitDown(@TempDir Path folder) throws IOException {
    user = new UserFolder(folder);
    campaign = user.write("link.conf", UserFolder.LINK);
  }

  @Test
  void anotherCampaignIsRefusedUntilItAsksToReplace() throws IOException {
    user.run(campaign, "out");
    String first = user.read("out/results.csv");
    Path other = user.write("other.conf", UserFolder.LINK + "seed = 2");
    UserFolder.Outcome refused = user.run(other, "out");
    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains("another campaign", "link.conf", "--replace");
    assertThat(user.read("out/results.csv")).isEqualTo(first);
    assertThat(user.run(other, "out", "--replace").status()).isZero();
    assertThat(user.read("out/earlier/1/results.csv"))
        .isEqualTo(first)
        .isNotEqualTo(user.read("out/results.csv"));
  }

  @Test
  void anExtensionReplacesResultsAndAChangeKeepsThem() throws IOException {
    user.run(campaign, "out", "--set", "launch-power=[-9 dBm, -8 dBm, -7 dBm]");
    Path longer =
        user.write(
            "longer.conf",
            UserFolder.LINK
                + "receivers.genie.detector.type = genie\nsweep.launch-power = [-9 dBm, -8 dBm, -7 dBm]");
    assertThat(user.run(longer, "out").status()).isZero();
    assertThat(user.path("out/earlier")).doesNotExist();
    assertThat(user.column("out/results.csv", "achievable"))
        .hasSize(9)
        .startsWith("true", "true", "false");
    String extended = user.read("out/results.csv");
    assertThat(user.run(longer, "out", "--set", "seed=2").err()).contains("held other results");
    assertThat(user.read("out/earlier/1/results.csv")).isEqualTo(extended);
  }

  @Test
  void aUsersOwnFilesAreNeverOverwritten() throws IOException {
    Path own = user.write("out/campaign.conf", UserFolder.LINK);
    assertThat(user.run(own, "out").status()).isEqualTo(2);
    assertThat(own).hasContent(UserFolder.LINK);
  }

  @Test
  void aFolderThatCannotBeWrittenIsRefusedBeforeSimulating() throws IOException {
    user.write("file", "");
    UserFolder.Outcome outcome = user.run(campaign, "file/out");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("cannot write the results", "--out");
    assertThat(user.path("store")).isEmptyDirectory();
  }

  @Test
  void aWriteThatFailsSpoilsNoEarlierResult() throws IOException {
    user.run(campaign, "out");
    String results = user.read("out/results.csv");
    String resolved = user.read("out/campaign.conf");
    user.write("out/.results.csv.tmp/obstacle", "");
    UserFolder.Outcome outcome = user.run(campaign, "out", "--set", "seed=2");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.err()).contains("cannot write the results").doesNotContain("\tat ");
    assertThat(user.read("out/results.csv")).isEqualTo(results);
    assertThat(user.read("out/campaign.conf")).isEqualTo(resolved);
  }

  @Test
  void aFolderOfCampaignsShrinksWithKeysThatOnlySomeHave() throws IOException {
    user.write("all/_shared.conf", UserFolder.LINK);
    user.write("all/phase.conf", "include \"_shared.conf\"\nsweep.launch-power = [1 dBm, 2 dBm]");
    user.write(
        "all/white.conf",
        "symbols = 64, channel { type = awgn, snr = 9 dB }, receivers.plain.detector.type = memoryless");
    UserFolder.Outcome outcome =
        user.run(
            user.path("all"),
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
        user.run(
            user.path("all"),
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
    assertThat(user.column("out/phase/results.csv", "stages")).containsExactly("1", "2");
    assertThat(user.column("out/white/results.csv", "test_sequences")).containsExactly("2");
    assertThat(user.path("out/_shared")).doesNotExist();
  }
}
