package org.fibair.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What one sequence costs in a warm JVM: by part, and by length. */
@Command(name = "sequence", description = "One sequence of the paper's link, by part and length.")
final class SequenceRatios implements Runnable {
  private static final int SYMBOLS = 8192;

  @Option(names = "--full", description = "Three times the rounds.")
  private boolean full;

  @Override
  public void run() {
    Markdown.machine();
    Workload paper = new Workload("gaussian", SYMBOLS);
    parts(paper);
    lengths(paper);
  }

  private void parts(Workload paper) {
    Workload qam = new Workload("qam points = 4096", SYMBOLS);
    BareSteps bare = paper.bareSteps();
    List<String> names =
        List.of(
            "Bare steps, " + bare.describe(),
            "Channel: steps, noise, transmitter, backpropagation",
            "Memoryless receiver",
            "SIC, 2 stages",
            "SIC, 64 stages",
            "Particle filter",
            "SIC, 16 stages, 4096-QAM");
    List<DoubleSupplier> jobs =
        List.of(
            bare::seconds,
            timed(paper::simulate),
            timed(paper.receiver("awgn", "memoryless")),
            timed(paper.receiver("cpan", "sic stages = 2")),
            timed(paper.receiver("cpan", "sic stages = 64")),
            timed(paper.receiver("cpan", "particle-filter")),
            timed(qam.receiver("cpan", "sic stages = 16")));
    Timings.alternate(10, jobs.subList(2, jobs.size()));
    Timings times = Timings.alternate(full ? 21 : 7, jobs);
    Markdown.header("One sequence of 8,192 symbols", "ms", "Share of the bare steps");
    for (int i = 0; i < jobs.size(); i++) {
      Markdown.row(
          "%s | %.1f | %.1f%%", names.get(i), 1e3 * times.median(i), 100 * times.ratio(i, 0));
    }
  }

  private void lengths(Workload paper) {
    int[] lengths = {SYMBOLS, 6825, 10_000, 10 * SYMBOLS};
    List<DoubleSupplier> jobs = new ArrayList<>();
    for (int symbols : lengths) {
      jobs.add(whole(symbols == SYMBOLS ? paper : new Workload("gaussian", symbols)));
    }
    Timings times = Timings.alternate(full ? 9 : 3, jobs);
    Markdown.header("Symbols", "Channel and all receivers, ms", "Cost per symbol, against 8,192");
    for (int i = 0; i < lengths.length; i++) {
      Markdown.row(
          "%,d | %,.0f | %.2f",
          lengths[i], 1e3 * times.median(i), times.ratio(i, 0) * SYMBOLS / lengths[i]);
    }
  }

  /** The channel and every receiver of the paper's campaign. */
  private static DoubleSupplier whole(Workload workload) {
    List<Supplier<?>> parts = new ArrayList<>();
    parts.add(workload::simulate);
    parts.add(workload.receiver("awgn", "memoryless"));
    parts.add(workload.receiver("cpan", "particle-filter"));
    for (int stages = 1; stages <= 64; stages *= 2) {
      parts.add(workload.receiver("cpan", "sic stages = " + stages));
    }
    return timed(() -> parts.stream().map(Supplier::get).toList());
  }

  private static DoubleSupplier timed(Supplier<?> work) {
    // Keeping the result stops the JIT from dropping the work.
    AtomicReference<Object> result = new AtomicReference<>();
    return () -> Timings.seconds(() -> result.set(work.get()));
  }
}
