package org.fibair.runner;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.fibair.api.InputException;
import org.fibair.runner.results.RunFolder;
import org.fibair.runner.results.Summary;
import org.fibair.runner.schedule.Shard;
import org.fibair.runner.work.WorkExecutor;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fibair run}. */
@Command(
    name = "run",
    description = "Runs a campaign, or every campaign in a folder.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  fibair run",
      "  fibair run link.conf --set 'launch-power=[-9 dBm, -7 dBm]' --out runs/two",
      "  fibair run conf/paper --set sequences.training=2 --set sequences.test=4",
      "  fibair run link.conf --shard 0/3 --store shared/store"
    })
final class RunCommand implements Callable<Integer> {
  private final WorkExecutor.Factory executor;

  @Spec private @Nullable CommandSpec command;

  @Parameters(
      arity = "0..1",
      paramLabel = "CAMPAIGN",
      description = "A campaign file or a folder of them. Default: the paper's link, in brief.")
  private @Nullable Path campaign;

  @Mixin private CampaignOptions reading = new CampaignOptions();
  @Mixin private RunOptions running = new RunOptions();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description =
          "Only simulates share I (from 0) of N into the store. A last run without it gathers the results.")
  private @Nullable String shard;

  RunCommand(WorkExecutor.Factory executor) {
    this.executor = executor;
  }

  @Override
  public Integer call() {
    RunSettings settings = running.settings(executor);
    Shard share = shard == null ? null : Shard.parse(shard);
    Terminal terminal = reading.terminal();
    Engine engine = reading.engine(terminal);
    Batch batch = Batch.prepare(campaign, reading.overrides(), engine, terminal);
    if (share != null) {
      return batch.campaigns().stream()
          .mapToInt(one -> engine.simulate(one, settings, share).isEmpty() ? 0 : 1)
          .max()
          .orElse(0);
    }
    Function<Prepared, Path> folder =
        one -> settings.folder(one.plan().campaign().source().name(), batch.group());
    if (!settings.replace()) {
      batch.campaigns().forEach(one -> RunFolder.requireOwn(folder.apply(one), one.plan()));
    }
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    int status = 0;
    for (Prepared one : batch.campaigns()) {
      try {
        RunResult result = engine.run(one, settings, folder.apply(one));
        out.print(
            batch.group() == null
                ? result.table()
                : Summary.printable(one.plan().title()) + "\n" + result.table() + "\n");
        out.flush();
        status = Math.max(status, result.failures().isEmpty() ? 0 : 1);
      } catch (InputException e) {
        e.problems().forEach(terminal::line);
        status = 2;
      }
    }
    return status;
  }
}
