package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fibair.api.Sequence;
import org.fibair.runner.work.SequenceName;
import org.fibair.runner.work.Shelf;
import org.fibair.runner.work.WorkExecutor;
import org.fibair.runner.work.WorkResult;
import org.fibair.runner.work.WorkUnit;
import org.fibair.runner.work.Worker;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReproducibilityTest {
  private static final String CAMPAIGN =
      Desk.LINK
          + "receivers.jdd.detector { type = particle-filter, particles = 16 }\nsweep.launch-power = [-9 dBm, -7 dBm]\n";

  @TempDir static Path folder;
  private static Desk desk;
  private static Path campaign;
  private static String expected;

  @BeforeAll
  static void runOnOneThread() throws IOException {
    desk = new Desk(folder);
    campaign = desk.write("link.conf", CAMPAIGN);
    assertThat(desk.run(campaign, "one", "--threads", "1").status()).isZero();
    expected = desk.read("one/results.csv");
    assertThat(expected.lines()).hasSize(7);
  }

  @Test
  void threadsChangeNoByteOfAnyTable() throws IOException {
    desk.run(WorkExecutor::local, campaign, "five", "fresh", "--threads", "5");
    for (String table :
        List.of("results", "parts", "parameters", "peaks", "sequences", "symbols", "phases")) {
      assertThat(desk.read("five/" + table + ".csv")).isEqualTo(desk.read("one/" + table + ".csv"));
    }
  }

  @Test
  void threeShardsShareTheWorkAndGiveTheSameResults() throws IOException {
    for (int shard = 0; shard < 3; shard++) {
      Desk.Outcome outcome =
          desk.run(WorkExecutor::local, campaign, "gathered", "shared", "--shard", shard + "/3");
      assertThat(outcome.err()).containsPattern("[456] sequences propagated, 0 reused");
    }
    assertThat(desk.path("gathered")).doesNotExist();
    desk.run(WorkExecutor::local, campaign, "gathered", "shared");
    assertThat(desk.manifest("gathered").getInt("sequences.propagated")).isZero();
    assertThat(desk.read("gathered/results.csv")).isEqualTo(expected);
  }

  @Test
  void aNewReceiverPropagatesNothingAndMovesNoOtherNumber() throws IOException {
    desk.run(campaign, "more", "--set", "receivers.again=${receivers.jdd}");
    assertThat(desk.manifest("more").getInt("sequences.propagated")).isZero();
    assertThat(desk.manifest("more").getInt("sequences.reused")).isEqualTo(16);
    String more = desk.read("more/results.csv");
    assertThat(more.lines().filter(line -> !line.startsWith("again")))
        .containsExactlyElementsOf(expected.lines().toList());
    assertThat(
            more.lines()
                .filter(line -> line.startsWith("again"))
                .map(line -> line.replace("again", "jdd")))
        .hasSize(2)
        .isSubsetOf(expected.lines().toList());
  }

  @Test
  void workersWithoutMemoryOrStoreGiveTheSameResults() throws IOException {
    WorkExecutor.Factory forgetful =
        job ->
            new WorkExecutor() {
              @Override
              public int slots() {
                return 3;
              }

              @Override
              public WorkResult execute(WorkUnit unit) {
                return copy(
                    Worker.remote(job.catalog(), new EmptyShelf(), Map.of()).perform(copy(unit)));
              }
            };
    assertThat(desk.run(forgetful, campaign, "remote", "unused").status()).isZero();
    assertThat(desk.read("remote/results.csv")).isEqualTo(expected);
  }

  @Test
  void theResolvedCampaignRerunsFromAnywhere() throws IOException {
    desk.write("home/parts/points.txt", "1 1\n1 -1\n-1 1\n-1 -1\n");
    desk.write(
        "home/parts/shape.conf",
        "sweep.constellation = [{ type = file, file = points.txt }, { type = gaussian }]");
    Path home =
        desk.write(
            "home/link.conf",
            Desk.LINK
                + "include \"parts/shape.conf\"\nreceivers.\"a b.c\" {}\nchannel = null\nchannel { type = awgn, snr = +9 dB }");
    assertThat(
            desk.run(
                    home,
                    "first",
                    "--set",
                    "seed=7",
                    "--set",
                    "receivers.sic=null",
                    "--set",
                    "receivers.\"a b.c\".surrogate.type=awgn")
                .status())
        .isZero();
    Path moved = desk.write("elsewhere/copy.conf", desk.read("first/campaign.conf"));
    assertThat(moved)
        .content()
        .contains("seed = 7", "launch-power = -7 dBm", "type = air")
        .doesNotContain("include");
    assertThat(desk.run(moved, "second").status()).isZero();
    assertThat(desk.read("second/results.csv")).isEqualTo(desk.read("first/results.csv"));
  }

  @Test
  void aRunKilledOutrightResumesToTheSameResults() throws Exception {
    String[] longer = {"--set", "sequences.test=300", "--set", "receivers.jdd=null"};
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                campaign.toString(),
                "--out",
                desk.path("killed").toString(),
                "--store",
                desk.path("partial").toString()));
    command.addAll(List.of(longer));
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(desk.path("log").toFile())
            .start();
    while (process.isAlive() && stored("partial") < 20) {
      Thread.sleep(5);
    }
    process.destroyForcibly().waitFor();
    long kept = stored("partial");
    assertThat(kept).as(desk.read("log")).isGreaterThanOrEqualTo(20);
    assertThat(desk.run(WorkExecutor::local, campaign, "killed", "partial", longer).status())
        .isZero();
    assertThat(desk.manifest("killed").getLong("sequences.reused")).isEqualTo(kept);
    desk.run(WorkExecutor::local, campaign, "whole", "other", longer);
    assertThat(desk.read("killed/results.csv")).isEqualTo(desk.read("whole/results.csv"));
  }

  private static long stored(String store) {
    return Stream.ofNullable(desk.path(store).toFile().listFiles())
        .flatMap(Arrays::stream)
        .flatMap(link -> Stream.ofNullable(link.list()).flatMap(Arrays::stream))
        .filter(name -> name.endsWith(".fibseq"))
        .count();
  }

  @SuppressWarnings("unchecked")
  private static <T> T copy(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private static final class EmptyShelf implements Shelf {
    @Override
    public boolean contains(SequenceName name) {
      return false;
    }

    @Override
    public Optional<Sequence> load(SequenceName name) {
      return Optional.empty();
    }

    @Override
    public void save(SequenceName name, Sequence sequence) {}
  }
}
