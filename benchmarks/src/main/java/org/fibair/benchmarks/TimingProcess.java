package org.fibair.benchmarks;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fibair.channel.kernel.Precision;

/** A process that stays warm between timings, and is idle while another one is timed. */
final class TimingProcess implements AutoCloseable {
  private final Process process;
  private final BufferedWriter requests;
  private final BufferedReader answers;
  private final Path errors =
      Files.createTempFile(Benchmarks.home().resolve("benchmarks/target"), "worker", ".log");

  private TimingProcess(List<String> command) throws IOException {
    process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    requests = process.outputWriter(StandardCharsets.UTF_8);
    answers = process.inputReader(StandardCharsets.UTF_8);
  }

  /** Starts a {@link StepWorker}. */
  static TimingProcess java(Path jdk, List<String> options) throws IOException {
    List<String> command = new ArrayList<>(List.of(jdk.resolve("bin/java").toString()));
    command.addAll(options);
    command.addAll(List.of("--add-modules=jdk.incubator.vector", "-cp"));
    command.addAll(List.of(System.getProperty("java.class.path"), StepWorker.class.getName()));
    return new TimingProcess(command);
  }

  /** Compiles and starts the FFTW baseline, with the flags that its source asks for. */
  static TimingProcess fftw(Precision precision) throws IOException, InterruptedException {
    Path folder = Benchmarks.home().resolve("benchmarks");
    String program = folder.resolve("target/fftw-" + precision).toString();
    List<String> command =
        new ArrayList<>(List.of(System.getenv().getOrDefault("CC", "cc"), "-O3"));
    command.addAll(
        isX86() ? List.of("-march=native", "-mprefer-vector-width=512") : List.of("-mcpu=native"));
    command.addAll(
        List.of("-D" + precision, folder.resolve("src/main/c/fftw_worker.c").toString()));
    command.addAll(List.of("-o", program, "-lfftw3", "-lfftw3f", "-lm"));
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("The baseline did not compile. Install FFTW 3 (Debian: libfftw3-dev).");
    }
    return new TimingProcess(List.of(program));
  }

  static boolean isX86() {
    return List.of("amd64", "x86_64").contains(System.getProperty("os.arch"));
  }

  String readLine() throws IOException {
    String line = answers.readLine();
    if (line == null) {
      throw new IOException("A worker has ended:\n" + Files.readString(errors));
    }
    return line;
  }

  double ask(String request) {
    try {
      requests.write(request + "\n");
      requests.flush();
      return Double.parseDouble(readLine());
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.delete(errors);
  }
}
