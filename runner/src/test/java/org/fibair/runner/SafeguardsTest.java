package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.fibair.runner.execution.work.WorkExecutor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The ways to a misleading number, or to a long wait, that a run closes. */
class SafeguardsTest {
  private static final String AWGN =
      """
      symbols = 256
      channel { type = awgn, snr = 10 dB }
      receivers.plain.detector.type = memoryless
      """;

  @TempDir Path folder;
  private UserFolder user;

  @BeforeEach
  void enter() {
    user = new UserFolder(folder);
  }

  @Test
  void tooLittleTrainingForTheIntervalDrawsAWarningWithTheSizeNeeded() throws IOException {
    Path campaign = user.write("link.conf", AWGN);
    assertThat(user.run(campaign, "few", "--set", "sequences.training=1").err())
        .containsPattern("training's share.*Set sequences.training to [34] or more");
    assertThat(user.run(campaign, "enough", "--set", "sequences.training=4").err())
        .doesNotContain("training's share");
  }

  @Test
  void aChannelIsCreatedOncePerPoint() {
    TestPlugins.Wire wire = new TestPlugins.Wire();
    user.program(
            "symbols = 32, sequences { training = 1, test = 2 }, channel.type = wire, receivers.r.detector.type = memoryless, sweep.launch-power = [0 dBm, 1 dBm]",
            wire)
        .run();
    assertThat(wire.created).hasValue(2);
  }

  @Test
  void theManifestNamesTheKernelThatMadeTheSequences() {
    String link =
        "symbols = 32, sequences { training = 1, test = 2 }, channel.type = wire, receivers.r.detector.type = memoryless";
    TestPlugins.Wire wire = new TestPlugins.Wire();
    wire.facts = facts -> facts.engine("first");
    user.program(link, wire).run();
    wire.facts = facts -> facts.engine("second");
    user.program(link, wire).run();
    assertThat(user.manifest("out").getString("kernel")).isEqualTo("first");
    user.program(link, wire).set("sequences.test", "3").run();
    assertThat(user.manifest("out").getString("kernel")).isEqualTo("first; second");
  }

  @Test
  void aTableOfAnotherRunIsNoticed() throws IOException {
    Path campaign = user.write("link.conf", UserFolder.LINK);
    user.run(campaign, "one");
    user.run(campaign, "other", "--set", "seed=2");
    Object[] compare = {"compare", user.path("one"), "--out", user.path("comparison")};
    assertThat(UserFolder.fibair(WorkExecutor::local, compare).err())
        .doesNotContain("is not the file");
    user.write("one/parts.csv", user.read("other/parts.csv"));
    assertThat(UserFolder.fibair(WorkExecutor::local, compare).err())
        .contains("parts.csv is not the file that manifest.json lists");
  }

  @Test
  void aRunThatCannotReplaceEveryTableLeavesNoCompleteManifest() throws IOException {
    Path campaign = user.write("link.conf", UserFolder.LINK);
    user.run(campaign, "out");
    Files.delete(user.path("out/phases.csv"));
    user.write("out/phases.csv/obstacle", "");
    assertThat(user.run(campaign, "out").status()).isEqualTo(1);
    assertThat(user.manifest("out").getString("status")).isNotEqualTo("complete");
  }

  @Test
  void aUsersFileWithTheNameOfANewTableIsKept() throws IOException {
    user.write("out/metrics.csv", "my own");
    assertThat(user.run(user.write("link.conf", UserFolder.LINK), "out").status()).isZero();
    assertThat(user.path("out/earlier/1/metrics.csv")).hasContent("my own");
  }

  @Test
  void checkCountsBillionsOfSequencesWithoutVisitingThem() throws IOException {
    String seeds = IntStream.range(0, 3000).boxed().toList().toString();
    assertThat(
            user.check(AWGN + "sequences { training = 1, test = 900000 }\nsweep.seed = " + seeds)
                .out())
        .contains("2700003000 sequences to propagate");
  }

  @Test
  void checkAndRunRefuseASequenceThatCannotFitAlike() throws IOException {
    Path campaign = user.write("link.conf", AWGN + "symbols = 40000000");
    UserFolder.Outcome checked = user.check(user.read("link.conf"));
    assertThat(checked.status()).isEqualTo(2);
    assertThat(checked.err()).contains("one sequence of 40000000 symbols", "FIBAIR_OPTS=-Xmx");
    UserFolder.Outcome run = user.run(campaign, "out");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).isEqualTo(checked.err());
    assertThat(user.path("out/manifest.json")).doesNotExist();
  }

  @Test
  void checkWordsABlockOnceAndItsSweptKeysApart() throws IOException {
    assertThat(user.check("symbols = 64, channel.wdm { channels = 3, received = all }").out())
        .containsOnlyOnce("wdm.channels=3")
        .contains("channel.wdm.received = 1, 2, 3");
  }
}
