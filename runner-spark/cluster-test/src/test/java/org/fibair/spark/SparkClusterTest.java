package org.fibair.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.spark.launcher.JavaModuleOptions;
import org.fibair.api.constellation.ConstellationPlugin;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

class SparkClusterTest {
  private static final String HOST = "127.0.0.1";
  private static final Path SPARK = Path.of(System.getProperty("spark.home"));

  /** One for each WDM channel. */
  private static final int DRAWS_PER_SEQUENCE = 3;

  private static final String CAMPAIGN =
      """
      symbols = 512
      sequences { training = 3, test = 6 }
      constellation { type = beacon, file = "skip #1.txt" }
      channel { type = ssfm, wdm.channels = 3, fiber.length = 100 km }
      receivers {
        sic { detector { type = sic, stages = 4 }, surrogate.type = cpan }
        jdd { detector { type = particle-filter, particles = 32 }, surrogate.type = cpan }
      }
      sweep.launch-power = [-7 dBm, -4 dBm]
      """;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Processes processes;

  @BeforeEach
  void writeTheCampaignAndItsPlugin() throws IOException {
    processes = new Processes(folder);
    Files.writeString(folder.resolve("link.conf"), CAMPAIGN);
    Files.writeString(folder.resolve("skip #1.txt"), "7");
    String entry = BeaconPlugin.class.getName().replace('.', '/') + ".class";
    try (JarOutputStream jar =
            new JarOutputStream(Files.newOutputStream(folder.resolve("beacon.jar")));
        InputStream in = BeaconPlugin.class.getResourceAsStream("/" + entry)) {
      jar.putNextEntry(new ZipEntry(entry));
      in.transferTo(jar);
      jar.putNextEntry(new ZipEntry("META-INF/services/" + ConstellationPlugin.class.getName()));
      jar.write(BeaconPlugin.class.getName().getBytes(UTF_8));
    }
  }

  @AfterEach
  void endAllProcesses() {
    processes.close();
  }

  @Test
  void twoExecutorsGiveTheLocalResultsThoughOneIsKilledMidway() throws Exception {
    String master = startMasterAndTwoWorkers();
    Path beacons = Files.createDirectory(folder.resolve("beacons"));
    List<String> submit =
        submit(
            master,
            "spark.cores.max=2",
            "spark.executor.memory=512m",
            "spark.executorEnv." + BeaconPlugin.FOLDER + "=" + beacons);
    submit.addAll(List.of(run("spark", "spark-store")));
    processes.start("driver", submit, environment());

    long victim = processes.await("driver", () -> pids(beacons, "stalled-").stream().findFirst());
    processes.await(
        "driver", () -> pids(beacons, "ran-").stream().filter(pid -> pid != victim).findFirst());
    assertThat(processes.descendant(victim).destroyForcibly()).isTrue();
    assertThat(processes.finish("driver", 0)).contains("Lost task", "18 sequences propagated");
    assertThat(folder.resolve("spark/manifest.json"))
        .content()
        .containsPattern("\"origin\" : .*[Vv]ector");

    processes.run("local", 0, Processes.fibair(run("local", "local-store")), Map.of());
    assertThat(folder.resolve("local/results.csv")).content().hasLineCount(5);
    for (String table : List.of("results.csv", "parts.csv", "parameters.csv", "sequences.csv")) {
      assertThat(folder.resolve("spark").resolve(table))
          .hasSameBinaryContentAs(folder.resolve("local").resolve(table));
    }
    // No sequence was simulated twice, apart from the one in the killed task.
    long calls = 0;
    for (long pid : pids(beacons, "ran-")) {
      calls += Files.readAllLines(beacons.resolve("ran-" + pid)).size() / 2;
    }
    assertThat(calls)
        .isEqualTo(DRAWS_PER_SEQUENCE * 18 + BeaconPlugin.STALL_AT % DRAWS_PER_SEQUENCE);
    // Each executor read its own copies of the input file and the plugin, and made no store.
    for (long pid : pids(beacons, "ran-")) {
      assertThat(Files.readAllLines(beacons.resolve("ran-" + pid)))
          .isNotEmpty()
          .allMatch(path -> path.matches(".*/worker-[12]/.*"));
    }
    assertThat(processes.run("again", 0, Processes.fibair(run("again", "spark-store")), Map.of()))
        .contains("0 sequences propagated, 18 reused");
  }

  @Test
  void aMistakeInTheCampaignExitsWithTwoBeforeSparkStarts() throws Exception {
    List<String> submit = submit("local[1]");
    submit.addAll(List.of("run", "link.conf"));
    assertThat(processes.run("driver", 2, submit, environment()))
        .contains("link.conf:3", "no constellation is named \"beacon\"")
        .doesNotContain("SparkContext");
  }

  private static String[] run(String out, String store) {
    return new String[] {
      "run", "link.conf", "--plugins", "beacon.jar", "--out", out, "--store", store
    };
  }

  private String startMasterAndTwoWorkers() throws Exception {
    List<String> master =
        spark(
            "org.apache.spark.deploy.master.Master",
            "--host",
            HOST,
            "--port",
            "0",
            "--webui-port",
            "0");
    processes.start("master", master, environment());
    Pattern address = Pattern.compile("spark://" + Pattern.quote(HOST) + ":[1-9]\\d*(?=\\s)");
    String url =
        processes
            .await("master", () -> address.matcher(processes.log("master")).results().findFirst())
            .group();
    for (String name : List.of("worker-1", "worker-2")) {
      List<String> worker =
          spark(
              "org.apache.spark.deploy.worker.Worker",
              "--host",
              HOST,
              "--webui-port",
              "0",
              "--cores",
              "1",
              "--memory",
              "1g",
              "--work-dir",
              folder.resolve(name).toString(),
              url);
      processes.start(name, worker, environment());
    }
    return url;
  }

  private List<String> submit(String master, String... settings) {
    List<String> command = spark("org.apache.spark.deploy.SparkSubmit", "--master", master);
    Stream.concat(
            Stream.of("spark.ui.enabled=false", "spark.driver.host=" + HOST), Stream.of(settings))
        .forEach(setting -> command.addAll(List.of("--conf", setting)));
    command.add(Processes.CHECKOUT.resolve("runner-spark/target/fibair-spark.jar").toString());
    return command;
  }

  /** The command that Spark's own scripts build, which its Maven artifacts do not include. */
  private List<String> spark(String... classAndArguments) {
    List<String> command = new ArrayList<>(List.of(Processes.JAVA));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(List.of("-Xmx768m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-Djava.io.tmpdir=" + folder, "-Dspark.master.rest.enabled=false"));
    command.addAll(List.of("-cp", SPARK.resolve("jars") + "/*"));
    command.addAll(List.of(classAndArguments));
    return command;
  }

  private Map<String, String> environment() {
    return Map.of(
        "SPARK_HOME",
        SPARK.toString(),
        "SPARK_SCALA_VERSION",
        "2.13",
        "SPARK_LOCAL_IP",
        HOST,
        "SPARK_LOCAL_HOSTNAME",
        HOST,
        "JAVA_HOME",
        System.getProperty("java.home"));
  }

  private static List<Long> pids(Path beacons, String prefix) throws IOException {
    try (Stream<Path> files = Files.list(beacons)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.startsWith(prefix))
          .map(name -> Long.valueOf(name.substring(prefix.length())))
          .toList();
    }
  }
}
