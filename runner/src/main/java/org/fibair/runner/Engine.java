package org.fibair.runner;

import com.google.inject.Guice;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.runner.campaign.Campaign;
import org.fibair.runner.campaign.CampaignReader;
import org.fibair.runner.campaign.CampaignSource;
import org.fibair.runner.plan.Assembler;
import org.fibair.runner.plan.MessageLog;
import org.fibair.runner.plan.Planner;
import org.fibair.runner.plan.Resolver;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.results.Failure;
import org.fibair.runner.results.RunFolder;
import org.fibair.runner.schedule.Shard;

/** Reads, plans and runs campaigns for the commands. Not an API: programs use {@link Fibair}. */
public final class Engine {
  private final PluginCatalog catalog;
  private final Terminal terminal;
  private final CampaignReader reader;
  private final Planner planner;
  private final Resolver resolver;
  private final Assembler assembler;

  @Inject
  Engine(
      PluginCatalog catalog,
      Terminal terminal,
      CampaignReader reader,
      Planner planner,
      Resolver resolver,
      Assembler assembler) {
    this.catalog = catalog;
    this.terminal = terminal;
    this.reader = reader;
    this.planner = planner;
    this.resolver = resolver;
    this.assembler = assembler;
  }

  /** Returns an engine with these plugins that talks to this terminal. */
  public static Engine create(PluginCatalog catalog, Terminal terminal) {
    return Guice.createInjector(new RunnerModule(catalog, terminal)).getInstance(Engine.class);
  }

  private Campaign read(CampaignSource source) {
    return reader.read(source);
  }

  /**
   * Reads and checks a campaign.
   *
   * @throws InputException with every mistake in it
   */
  public Prepared prepare(CampaignSource source) {
    MessageLog messages = new MessageLog(terminal);
    return new Prepared(planner.plan(read(source), messages), messages);
  }

  boolean accepts(CampaignSource source, String override) {
    return reader.accepts(read(source), override);
  }

  /** Reads and checks all but a campaign's receivers. */
  public Prepared prepareSequences(CampaignSource source) {
    MessageLog messages = new MessageLog(terminal);
    return new Prepared(planner.planWithoutReceivers(read(source), messages), messages);
  }

  /** Reads and checks a campaign's seed and channel block alone. */
  public Planner.Medium medium(CampaignSource source) {
    return planner.medium(read(source));
  }

  /** Opens the sequences of a campaign, exactly as a run would get them. */
  public Workshop open(Prepared campaign, RunSettings settings) {
    return new Workshop(campaign, settings, null, catalog, assembler);
  }

  /** Runs a campaign into its folder. */
  public RunResult run(Prepared campaign, RunSettings settings) {
    return run(
        campaign, settings, settings.folder(campaign.plan().campaign().source().name(), null));
  }

  RunResult run(Prepared campaign, RunSettings settings, Path folder) {
    if (!settings.replace()) {
      RunFolder.requireOwn(folder, campaign.plan());
    }
    String resolved = resolver.resolve(campaign.plan(), campaign.messages().warnings());
    try (Workshop workshop = open(campaign, settings);
        RunFolder files = RunFolder.open(folder, resolved, campaign.messages())) {
      if (settings.replace()) {
        files.clear();
      }
      return new CampaignRun(campaign, workshop, files, folder, terminal).run();
    }
  }

  /** Simulates a shard's share into the store, and returns the failures. */
  List<Failure> simulate(Prepared campaign, RunSettings settings, Shard shard) {
    try (Workshop workshop = new Workshop(campaign, settings, shard, catalog, assembler)) {
      List<Failure> failures;
      try (Terminal.Gauge gauge = terminal.gauge(workshop.estimate().total().steps())) {
        failures = workshop.scheduler(gauge).simulate(campaign.plan(), shard);
      }
      failures.forEach(failure -> terminal.line("error: " + failure.message()));
      terminal.line(
          "%s, shard %s: %s propagated, %s reused, in %s. When all shards are done, run without --shard."
              .formatted(
                  campaign.plan().campaign().source().name(),
                  shard,
                  Amounts.count(workshop.shelf().propagated(), "sequence"),
                  workshop.shelf().reused(),
                  settings.store()));
      return failures;
    }
  }
}
