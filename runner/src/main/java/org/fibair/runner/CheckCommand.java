package org.fibair.runner;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fibair.runner.campaign.Axis;
import org.fibair.runner.campaign.Values;
import org.fibair.runner.plan.Plan;
import org.fibair.runner.plan.Point;
import org.fibair.runner.results.Summary;
import org.fibair.runner.schedule.Estimate;
import org.fibair.runner.store.SequenceStore;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fibair check}. */
@Command(
    name = "check",
    description =
        "Checks a campaign and prints its plan, with estimated time, memory and disk. Simulates nothing.",
    footerHeading = "%nExample:%n",
    footer = "  fibair check link.conf --set sequences.test=1000")
final class CheckCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "CAMPAIGN",
      description = "A campaign file or a folder of them. Default: the paper's link, in brief.")
  private @Nullable Path campaign;

  @Mixin private CampaignOptions reading = new CampaignOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() {
    RunSettings settings = work.settings();
    Terminal terminal = reading.terminal();
    Batch batch = Batch.prepare(campaign, reading.overrides(), reading.engine(terminal), terminal);
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    int status = 0;
    for (Prepared one : batch.campaigns()) {
      Plan plan = one.plan();
      Estimate estimate =
          Estimate.of(plan, new SequenceStore(settings.store(), terminal::warn), null);
      out.println(
          Summary.printable(plan.campaign().source().place())
              + (plan.faults().isEmpty() ? " is valid." : " will fail in part."));
      describe(
          plan,
          estimate,
          Workshop.threads(settings.threads(), estimate, terminal),
          (name, text) -> out.println(Summary.printable("  %-14s %s".formatted(name, text))));
      out.flush();
      plan.faults().forEach(fault -> terminal.line("error: a plugin crashed on " + fault));
      status = Math.max(status, plan.faults().isEmpty() ? 0 : 1);
    }
    return status;
  }

  private static void describe(
      Plan plan, Estimate estimate, int threads, BiConsumer<String, String> line) {
    List<Point> points = plan.points();
    line.accept(
        "constellation",
        some(points.stream().map(point -> Values.label(point.setup().constellation().root()))));
    line.accept(
        "channel",
        some(points.stream().map(point -> Values.label(point.setup().channel().root()))));
    line.accept("receivers", some(plan.rows().stream().map(row -> row.receiver().name())));
    line.accept(
        "launch power",
        some(points.stream().map(point -> point.setup().dbm().toPlainString())) + " dBm");
    for (Axis axis : plan.campaign().axes()) {
      if (!axis.key().equals(Axis.POWER)) {
        line.accept("sweep", axis.key() + " = " + some(axis.values().stream().map(Values::label)));
      }
    }
    line.accept(
        "plan",
        Amounts.count(points.size(), "point")
            + ", "
            + Amounts.count(plan.rows().size(), "row")
            + " of results");
    line.accept(
        "each point",
        "%s training and %s test sequences of %s symbols"
            .formatted(
                some(points.stream().map(point -> Integer.toString(point.setup().training()))),
                some(points.stream().map(CheckCommand::tests)),
                some(points.stream().map(point -> Integer.toString(point.setup().symbols())))));
    if (!plan.kernel().isEmpty()) {
      line.accept("kernel", plan.kernel());
    }
    Estimate.Load total = estimate.total();
    line.accept(
        "store",
        Amounts.count(total.missing(), "sequence")
            + " to propagate, "
            + total.stored()
            + " stored already");
    String more =
        points.stream().anyMatch(point -> point.goal().isSet())
            ? ", and more as sequences are added"
            : "";
    line.accept(
        "time",
        "about "
            + Amounts.time(total.seconds() / threads)
            + " on "
            + Amounts.count(threads, "thread")
            + more);
    line.accept("memory", "about " + Amounts.bytes(estimate.memoryBytes(threads)));
    line.accept("disk", "about " + Amounts.bytes(total.diskBytes()) + " more in the store" + more);
  }

  private static String tests(Point point) {
    return point.setup().test() + (point.goal().isSet() ? " to " + point.goal().limit() : "");
  }

  private static String some(Stream<String> values) {
    List<String> all = values.distinct().toList();
    return all.size() <= 16
        ? String.join(", ", all)
        : String.join(", ", all.subList(0, 8))
            + ", ..., "
            + all.get(all.size() - 1)
            + " ("
            + all.size()
            + " in all)";
  }
}
