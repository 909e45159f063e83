package org.fibair.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** One {@code ./fibair run} with an empty store and a 512 MB heap. */
record CampaignProcess(Process process, Path folder) {

  /** Starts the campaign at a path within the checkout, with overrides of the form KEY=VALUE. */
  static CampaignProcess start(String campaign, int threads, int training, int test, String... keys)
      throws IOException {
    Path home = Benchmarks.home();
    Path folder = Files.createTempDirectory(home.resolve("benchmarks/target"), "campaign");
    ProcessBuilder command =
        new ProcessBuilder(
            home.resolve("fibair").toString(),
            "run",
            home.resolve(campaign).toString(),
            "--out=" + folder.resolve("out"),
            "--store=" + folder.resolve("store"),
            "--threads=" + threads,
            "--set=sequences.training=" + training,
            "--set=sequences.test=" + test);
    Arrays.stream(keys).forEach(key -> command.command().add("--set=" + key));
    // The bare steps are timed in this JVM, so the campaign must run on the same JDK.
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    command.environment().merge("FIBAIR_OPTS", "-Xmx512m", (given, heap) -> given + " " + heap);
    command.redirectErrorStream(true).redirectOutput(folder.resolve("log").toFile());
    return new CampaignProcess(command.start(), folder);
  }

  /** Waits for the end, and deletes what the run wrote. */
  void finish() throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException("The campaign failed:\n" + Files.readString(folder.resolve("log")));
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
