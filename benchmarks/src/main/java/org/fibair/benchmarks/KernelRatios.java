package org.fibair.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.DoubleSupplier;
import org.fibair.channel.kernel.Precision;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A step on the vector kernel, on JTransforms and on FFTW, in turn. */
@Command(name = "kernel", description = "One step against JTransforms and against C on FFTW.")
final class KernelRatios implements Callable<Integer> {
  private static final int SAMPLES = 1 << 16;

  @Option(names = "--full", description = "Every power of two, and three times the rounds.")
  private boolean full;

  @Parameters(
      paramLabel = "JDK",
      description = "Homes of the JDKs to time; the first also runs the other sizes.")
  private List<Path> jdks = List.of(Path.of(System.getProperty("java.home")));

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (TimingProcess single = TimingProcess.fftw(Precision.SINGLE);
        TimingProcess twice = TimingProcess.fftw(Precision.DOUBLE)) {
      List<TimingProcess> fftw = List.of(single, twice);
      Markdown.machine();
      Markdown.header(
          "Java",
          "Kernel",
          "Precision",
          "Fibair, µs",
          "FFTW, µs",
          "Fibair / FFTW",
          "JTransforms, µs",
          "JTransforms / Fibair",
          "Two polarizations / one");
      for (Path jdk : jdks) {
        widths(jdk, fftw);
      }
      Markdown.header("Samples", "Precision", "Fibair, µs", "FFTW, µs", "Fibair / FFTW");
      sizes(jdks.get(0), fftw);
    }
    return 0;
  }

  private void widths(Path jdk, List<TimingProcess> fftw) throws IOException {
    List<String> limits =
        TimingProcess.isX86() ? List.of("", "-XX:UseAVX=2", "-XX:MaxVectorSize=16") : List.of("");
    for (String limit : limits) {
      try (TimingProcess java =
          TimingProcess.java(jdk, limit.isEmpty() ? List.of() : List.of(limit))) {
        String name = java.readLine();
        for (Precision precision : Precision.values()) {
          // Narrow vectors take longer per step, so fewer steps time them as well.
          int steps = limit.isEmpty() ? 400 : 150;
          DoubleSupplier one = job(java, "vector", precision, 1, SAMPLES, steps);
          DoubleSupplier two = job(java, "vector", precision, 2, SAMPLES, steps);
          DoubleSupplier scalar = job(java, "jtransforms", precision, 1, SAMPLES, 40);
          DoubleSupplier c = () -> fftw.get(precision.ordinal()).ask(SAMPLES + " 60");
          Timings.alternate(3, List.of(one, two, scalar));
          Timings times = Timings.alternate(rounds(), List.of(one, c, scalar, two));
          Markdown.row(
              "%s | %s | %.0f | %.0f | %.2f | %.0f | %.1f | %.2f",
              name,
              lower(precision),
              times.median(0),
              times.median(1),
              times.ratio(0, 1),
              times.median(2),
              times.ratio(2, 0),
              times.ratio(3, 0));
        }
      }
    }
  }

  private void sizes(Path jdk, List<TimingProcess> fftw) throws IOException {
    try (TimingProcess java = TimingProcess.java(jdk, List.of())) {
      java.readLine();
      for (Precision precision : Precision.values()) {
        for (int samples = 1 << 14; samples <= 1 << 20; samples *= full ? 2 : 4) {
          if (samples == SAMPLES) {
            continue;
          }
          DoubleSupplier one =
              job(java, "vector", precision, 1, samples, Math.max(50, 400 * SAMPLES / samples));
          String request = samples + " " + 60 * SAMPLES / samples;
          DoubleSupplier c = () -> fftw.get(precision.ordinal()).ask(request);
          Timings.alternate(samples < SAMPLES ? 5 : 1, List.of(one));
          Timings times = Timings.alternate(rounds(), List.of(one, c));
          Markdown.row(
              "%,d | %s | %,.0f | %,.0f | %.2f",
              samples, lower(precision), times.median(0), times.median(1), times.ratio(0, 1));
        }
      }
    }
  }

  private int rounds() {
    return full ? 21 : 7;
  }

  private static DoubleSupplier job(
      TimingProcess java,
      String kernel,
      Precision precision,
      int polarizations,
      int samples,
      int steps) {
    return () ->
        java.ask(kernel + " " + precision + " " + polarizations + " " + samples + " " + steps);
  }

  private static String lower(Precision precision) {
    return precision.name().toLowerCase(Locale.ROOT);
  }
}
