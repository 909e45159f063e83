package org.fibair.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs conf/slurm.sh with a stand-in for sbatch, which runs each job at once from a copy. */
class SlurmScriptTest {
  private static final String SBATCH =
      """
      echo "$*" >> submitted
      last=0
      while [ "${1#--}" != "$1" ]; do
        case $1 in --array=0-*) last=${1#--array=0-} ;; esac
        shift
      done
      cp "$1" spooled
      shift
      for task in $(seq 0 "$last"); do
        SLURM_ARRAY_TASK_ID=$task SLURM_CPUS_PER_TASK=1 sh spooled "$@" >&2 || exit
      done
      echo '41;cluster'
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeTheCampaignAndTheCommands() throws IOException {
    Files.writeString(
        folder.resolve("my link.conf"),
        """
        symbols = 256
        sequences { training = 2, test = 5 }
        channel { type = ssfm, wdm.channels = 3, fiber.length = 100 km }
        receivers.sic { detector.type = sic, surrogate.type = cpan }
        """);
    script("sbatch", SBATCH);
    // Such short runs end sooner without the optimizing compiler.
    String quick = "export JDK_JAVA_OPTIONS='-XX:TieredStopAtLevel=1 -XX:+UseSerialGC'\n";
    script("fibair", quick + "exec '" + String.join("' '", Processes.fibair()) + "' \"$@\"");
  }

  private void script(String name, String text) throws IOException {
    assertThat(
            Files.writeString(folder.resolve(name), "#!/bin/sh\n" + text)
                .toFile()
                .setExecutable(true))
        .isTrue();
  }

  private String submit(int status, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("sh", Processes.CHECKOUT.resolve("conf/slurm.sh").toString()));
    command.addAll(List.of(args));
    try (Processes processes = new Processes(folder)) {
      return processes.run(
          "slurm",
          status,
          command,
          Map.of("PATH", folder + ":" + System.getenv("PATH"), "FIBAIR", folder + "/fibair"));
    }
  }

  @Test
  void threeShardsAndTheGatheringJobGiveTheLocalResults() throws Exception {
    assertThat(submit(0, "3", "my link.conf", "--out", "the run", "--set", "launch-power=-6 dBm"))
        .contains("0 sequences propagated, 7 reused");
    assertThat(folder.resolve("submitted"))
        .content()
        .contains("--array=0-2", "--dependency=afterany:41 ");
    try (Processes processes = new Processes(folder)) {
      processes.run(
          "local",
          0,
          List.of(
              folder + "/fibair",
              "run",
              "my link.conf",
              "--set",
              "launch-power=-6 dBm",
              "--out",
              "local",
              "--store",
              "other"),
          Map.of());
    }
    assertThat(folder.resolve("the run/results.csv"))
        .hasSameBinaryContentAs(folder.resolve("local/results.csv"));
  }

  @Test
  void mistakesSubmitNothing() throws Exception {
    assertThat(submit(2, "my link.conf", "3")).contains("usage:");
    assertThat(submit(2, "3", "my link.conf", "--set", "symbols=many")).contains("symbols");
    assertThat(folder.resolve("submitted")).doesNotExist();
  }
}
