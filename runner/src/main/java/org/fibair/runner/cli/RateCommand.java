package org.fibair.runner.cli;

import static org.fibair.runner.cli.CaptureOptions.entry;

import com.typesafe.config.ConfigUtil;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.fibair.io.capture.Signal;
import org.fibair.runner.campaign.CampaignReader;
import org.fibair.runner.campaign.CampaignSource;
import org.fibair.runner.cli.terminal.RateTable;
import org.fibair.runner.cli.terminal.Terminal;
import org.fibair.runner.results.Results;
import org.fibair.runner.running.CampaignRunner;
import org.fibair.runner.running.CheckedCampaign;
import org.fibair.runner.running.RunSettings;
import org.fibair.runner.running.WorkerPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code fibair rate}: writes a campaign around a capture, and runs it like any other. */
@Command(
    name = "rate",
    description = "Rates your own sent and received symbols with the standard receivers.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  fibair rate capture.mat",
      "  fibair rate lab.mat --sent data.a --received data.b --out runs/lab",
      "  fibair rate tx.npy rx.npy --constellation points.txt --surrogate wiener",
      "  fibair rate capture.csv --set 'constellation={type = qam, points = 64}'"
    })
final class RateCommand implements Callable<Integer> {
  private static final String CAMPAIGN =
      """
      title = %s
      launch-power = 0 dBm
      symbols = %s
      sequences { training = %s, test = %s }
      constellation %s
      channel %s
      receivers {
        awgn { detector.type = memoryless, surrogate.type = awgn }
        sic { detector.type = sic, surrogate.type = %7$s }
        jdd { detector { type = particle-filter, particles = 256 }, surrogate.type = %7$s }
      }
      baseline = awgn
      sweep.receivers.sic.detector.stages = [1, 2, 4, 8, 16, 32, 64]
      """;

  @Spec private @Nullable CommandSpec command;
  @Mixin private CaptureOptions capture = new CaptureOptions();

  @Option(
      names = "--constellation",
      paramLabel = "FILE",
      description =
          "The points that were sent, and their probabilities. Default: recognised from the sent symbols.")
  private @Nullable Path constellation;

  @Option(
      names = "--surrogate",
      paramLabel = "NAME",
      description =
          "The model that SIC and JDD assume: cpan (the default), or wiener if a laser's phase is left in the symbols.")
  private String surrogate = "cpan";

  @Mixin private CampaignOptions reading = new CampaignOptions();
  @Mixin private RunOptions running = new RunOptions();

  /** A constellation's block, what to tell the user about it, and its file if one was made. */
  private record Choice(String block, List<String> notes, Optional<Path> file) {}

  @Override
  public Integer call() {
    RunSettings given = running.settings();
    Path folder = Objects.requireNonNullElse(given.out(), Path.of("runs", name()));
    RunSettings settings =
        new RunSettings(folder, given.store(), given.threads(), given.replace(), given.executor());
    Terminal terminal = reading.terminal();
    CampaignRunner runner = reading.runner(terminal);
    Signal sent = capture.read().sent();
    Partition partition = Partition.of(sent);
    CheckedCampaign campaign;
    try (ConstellationFiles files = new ConstellationFiles(folder)) {
      Choice choice = choose(sent, partition, files, settings);
      campaign = prepare(runner, source(sent, partition, choice.block()));
      choice.notes().forEach(campaign.messages()::note);
      choice.file().ifPresent(files::keep);
    }
    Results result = runner.run(campaign, settings, settings.folder(campaign, null));
    PrintWriter out = Objects.requireNonNull(command).commandLine().getOut();
    out.print(RateTable.of(result));
    out.flush();
    return result.failures().isEmpty() ? 0 : 1;
  }

  private Choice choose(
      Signal sent, Partition partition, ConstellationFiles files, RunSettings settings) {
    if (constellation != null) {
      return new Choice(fileBlock(constellation), List.of(), Optional.empty());
    }
    boolean given =
        reading.overrides().stream()
            .anyMatch(set -> CampaignReader.keyOf(set).get(0).equals("constellation"));
    if (given) {
      return new Choice("{}", List.of(), Optional.empty());
    }
    Optional<Support> found = Support.of(sent);
    if (found.isEmpty()) {
      return new Choice(
          "{ type = gaussian }",
          List.of("The sent symbols are neither points nor rings, and are taken as Gaussian."),
          Optional.empty());
    }
    Support support = found.get();
    if (support.size() == 1 && !support.rings()) {
      throw new InputException(sent.place() + " is constant. Name the sent symbols with --sent.");
    }
    Probabilities law =
        Probabilities.fit(
            support,
            () -> {
              Path draft = files.save(support.table(Probabilities.shares(support.counts())));
              return trainingCounts(source(sent, partition, fileBlock(draft)), settings);
            });
    Path file = files.save(support.table(law.values()));
    String note =
        "Recognised %s %s with %s; see %s."
            .formatted(
                support.size(),
                support.rings() ? (support.size() == 1 ? "ring" : "rings") : "points",
                law.describe(),
                file);
    String doubt =
        String.format(
            Locale.ROOT,
            " As estimated from the training part, this entropy and with it every rate is uncertain by"
                + " ±%.3f bit beyond the intervals. Giving the constellation removes that.",
            2 * law.entropyError());
    return new Choice(
        fileBlock(file), List.of(law.entropyError() > 0 ? note + doubt : note), Optional.of(file));
  }

  private long[] trainingCounts(CampaignSource draft, RunSettings settings) {
    CampaignRunner silent =
        reading.runner(new Terminal(new PrintWriter(Writer.nullWriter()), false));
    CheckedCampaign campaign = prepare(silent, draft);
    try (WorkerPool pool = silent.open(campaign, settings)) {
      return TrainingCounts.of(pool, campaign.plan().points().get(0));
    }
  }

  /** Messages need not name the lines of a campaign that the user never saw. */
  private static CheckedCampaign prepare(CampaignRunner runner, CampaignSource source) {
    String place = "^" + Pattern.quote(source.place()) + ":\\d+: ((channel|constellation): )?";
    try {
      return runner.prepare(source);
    } catch (InputException e) {
      throw new InputException(
          e.problems().stream().map(text -> text.replaceFirst(place, "")).toList());
    }
  }

  private CampaignSource source(Signal sent, Partition partition, String constellationBlock) {
    String text =
        CAMPAIGN.formatted(
            ConfigUtil.quoteString(String.valueOf(capture.file().getFileName())),
            partition.length() * capture.subcarriers(sent),
            partition.training(),
            partition.test(),
            constellationBlock,
            capture.block(),
            ConfigUtil.quoteString(surrogate));
    return CampaignSource.of(name(), text).with(reading.overrides());
  }

  private String name() {
    return String.valueOf(capture.file().getFileName())
        .replaceFirst("^\\.+", "_")
        .replaceFirst("\\.[^.]*$", "");
  }

  private static String fileBlock(Path file) {
    return "{ type = file" + entry("file", file) + " }";
  }
}
