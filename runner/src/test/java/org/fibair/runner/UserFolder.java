package org.fibair.runner;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fibair.api.Plugin;
import org.fibair.runner.cli.FibairCommand;
import org.fibair.runner.cli.terminal.Terminal;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.running.CampaignRunner;

/** A user's folder, and the command line as typed in it. */
final class UserFolder {
  /** A cheap link with phase noise, and two receivers. */
  static final String LINK =
      """
      symbols = 128
      sequences { training = 2, test = 6 }
      channel { type = cpan, noise-variance = 4e-7 W, phase-variance = 0.002, phase-correlation = 0.9 }
      receivers {
        plain.detector.type = memoryless
        sic.detector { type = sic, stages = 4 }
      }
      """;

  record Outcome(int status, String out, String err) {}

  private final Path folder;

  UserFolder(Path folder) {
    this.folder = folder;
  }

  Path path(String name) {
    return folder.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    Files.createDirectories(path(name).getParent());
    return Files.writeString(path(name), text);
  }

  String read(String name) throws IOException {
    return Files.readString(path(name));
  }

  static Outcome fibair(WorkExecutor.Factory executor, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        FibairCommand.execute(
            executor,
            new PrintWriter(out),
            new PrintWriter(err),
            Arrays.stream(args).map(Object::toString).toArray(String[]::new));
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Returns an engine whose messages go nowhere. */
  static CampaignRunner runner(PluginCatalog catalog) {
    return CampaignRunner.create(catalog, new Terminal(new PrintWriter(new StringWriter()), false));
  }

  Outcome check(String text, String... options) throws IOException {
    return fibair(
        WorkExecutor::local,
        Stream.concat(
                Stream.of("check", write("link.conf", text), "--store", path("store")),
                Stream.of(options))
            .toArray());
  }

  Outcome run(Path campaign, String out, String... options) {
    return run(WorkExecutor::local, campaign, out, "store", options);
  }

  Outcome run(
      WorkExecutor.Factory executor, Path campaign, String out, String store, String... options) {
    return fibair(
        executor,
        Stream.concat(
                Stream.of("run", campaign, "--out", path(out), "--store", path(store)),
                Stream.of(options))
            .toArray());
  }

  /** Starts a run from a program, which can bring its own plugins. */
  Fibair program(String text, Plugin... plugins) {
    Fibair run =
        Fibair.campaign("test", text).out(path("out")).store(path("store")).log(new StringWriter());
    Arrays.stream(plugins).forEach(run::plugin);
    return run;
  }

  List<Map<String, String>> table(String name) throws IOException {
    try (var rows = CsvReader.builder().ofNamedCsvRecord(path(name))) {
      return rows.stream().map(row -> row.getFieldsAsMap()).toList();
    }
  }

  List<String> column(String name, String column) throws IOException {
    return table(name).stream().map(row -> row.get(column)).toList();
  }

  Config manifest(String out) {
    return ConfigFactory.parseFile(path(out + "/manifest.json").toFile());
  }
}
