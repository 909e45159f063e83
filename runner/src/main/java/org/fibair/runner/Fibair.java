package org.fibair.runner;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.runner.campaign.CampaignSource;
import org.fibair.runner.cli.terminal.Terminal;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.running.CampaignRunner;
import org.fibair.runner.running.CheckedCampaign;
import org.fibair.runner.running.RunSettings;
import org.fibair.runner.store.SequenceStore;
import org.jspecify.annotations.Nullable;

/**
 * Runs a campaign from a program, as {@code fibair run} does:
 *
 * <pre>{@code
 * RunResult result = Fibair.campaign(Path.of("link.conf")).set("sequences.test", "40").run();
 * result.rows().forEach(row -> System.out.println(row.receiver() + " " + row.rate()));
 * }</pre>
 *
 * <p>Start the JVM with {@code --add-modules=jdk.incubator.vector} for the fast kernel.
 */
public final class Fibair {
  private final CampaignSource source;
  private final List<String> overrides = new ArrayList<>();
  private final List<Path> pluginPaths = new ArrayList<>();
  private final List<Plugin> ownPlugins = new ArrayList<>();
  private @Nullable Path out;
  private Path store = Path.of(SequenceStore.DEFAULT_FOLDER);
  private int threads;
  private boolean replace;
  private PrintWriter log = new PrintWriter(new OutputStreamWriter(System.err, UTF_8));

  private Fibair(CampaignSource source) {
    this.source = source;
  }

  /** Starts from a campaign file. */
  public static Fibair campaign(Path file) {
    return new Fibair(CampaignSource.of(file));
  }

  /** Starts from a campaign's text. The name serves in messages and for the default folder. */
  public static Fibair campaign(String name, String text) {
    return new Fibair(CampaignSource.of(name, text));
  }

  /** Overrides one key, as {@code --set} does. */
  public Fibair set(String key, String value) {
    overrides.add(key + "=" + value);
    return this;
  }

  /** Sets the run folder; by default {@code runs/NAME}. */
  public Fibair out(Path folder) {
    out = folder;
    return this;
  }

  /**
   * Lets the run move another campaign's results in its folder aside, as {@code --replace} does.
   */
  public Fibair replace() {
    replace = true;
    return this;
  }

  /** Sets the store's folder; by default {@code .fibair/store}. */
  public Fibair store(Path folder) {
    store = folder;
    return this;
  }

  /** Sets the number of threads; by default one for each core. */
  public Fibair threads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("a run needs 1 thread or more, not " + count);
    }
    threads = count;
    return this;
  }

  /** Adds the plugins in a jar or a folder, as {@code --plugins} does. */
  public Fibair plugins(Path jarOrFolder) {
    pluginPaths.add(jarOrFolder);
    return this;
  }

  /** Adds a plugin that the program made itself. */
  public Fibair plugin(Plugin plugin) {
    ownPlugins.add(plugin);
    return this;
  }

  /** Sends progress, notes and warnings elsewhere than to standard error. */
  public Fibair log(Writer writer) {
    log = new PrintWriter(writer);
    return this;
  }

  /**
   * Runs the campaign and writes its folder. A receiver or a point that fails is listed in the
   * result; a store or a folder that cannot be written ends the run with an unchecked exception.
   *
   * @throws InputException with every mistake in the campaign
   */
  public RunResult run() {
    PluginCatalog catalog = PluginCatalog.load(pluginPaths).with(ownPlugins.toArray(Plugin[]::new));
    CampaignRunner runner = CampaignRunner.create(catalog, new Terminal(log, false));
    CheckedCampaign campaign = runner.prepare(source.with(overrides));
    RunSettings settings = new RunSettings(out, store, threads, replace, WorkExecutor::local);
    Path folder = settings.folder(campaign, null);
    return new RunResult(folder, runner.run(campaign, settings, folder));
  }
}
