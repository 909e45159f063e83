package org.fibair.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** The processes of one test, each with a log. Closing ends them and their children. */
final class Processes implements AutoCloseable {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final Path CHECKOUT = Path.of(System.getProperty("checkout"));

  private static final long PATIENCE_SECONDS = 600;

  private final Path folder;
  private final Map<String, Process> started = new LinkedHashMap<>();

  Processes(Path folder) {
    this.folder = folder;
  }

  /** Returns the command that runs Fibair without Spark, from the jars inside fibair-spark.jar. */
  static List<String> fibair(String... args) {
    List<String> command = new ArrayList<>();
    command.addAll(List.of(JAVA, "--add-modules=jdk.incubator.vector", "-cp"));
    command.add(CHECKOUT.resolve("runner-spark/target/classes/fibair-lib") + "/*");
    command.add("org.fibair.runner.Main");
    command.addAll(List.of(args));
    return command;
  }

  void start(String name, List<String> command, Map<String, String> environment)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
    // Whatever cluster the machine is set up for is none of this test's business.
    builder.environment().keySet().removeIf(key -> key.matches("(SPARK|HADOOP|YARN|SLURM)_.*"));
    builder.environment().putAll(environment);
    started.put(name, builder.redirectOutput(folder.resolve(name + ".log").toFile()).start());
  }

  /** Runs a command to its end, which must be with this status, and returns its output. */
  String run(String name, int status, List<String> command, Map<String, String> environment)
      throws Exception {
    start(name, command, environment);
    return finish(name, status);
  }

  String finish(String name, int status) throws Exception {
    Process process = started.get(name);
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .as("%s ends: %s", name, log(name))
        .isTrue();
    assertThat(process.exitValue()).as("status of %s: %s", name, log(name)).isEqualTo(status);
    return log(name);
  }

  String log(String name) throws IOException {
    return Files.readString(folder.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
  }

  /** Waits for a value, for as long as the named process lives. */
  <T> T await(String name, Callable<Optional<T>> probe) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (started.get(name).isAlive() && System.nanoTime() < deadline) {
      Optional<T> value = probe.call();
      if (value.isPresent()) {
        return value.get();
      }
      Thread.sleep(100);
    }
    throw new AssertionError("waited in vain for " + name + ": " + log(name));
  }

  /** Returns a process that one of ours started. */
  ProcessHandle descendant(long pid) {
    return started.values().stream()
        .flatMap(Process::descendants)
        .filter(child -> child.pid() == pid)
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    for (Process process : started.values()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
