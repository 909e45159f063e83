package org.fibair.runner.running;

import java.util.Set;
import org.fibair.api.Sequence;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.execution.schedule.CostEstimate;
import org.fibair.runner.execution.schedule.Dispatcher;
import org.fibair.runner.execution.schedule.Progress;
import org.fibair.runner.execution.schedule.Scheduler;
import org.fibair.runner.execution.schedule.Shard;
import org.fibair.runner.execution.work.CountingStore;
import org.fibair.runner.execution.work.Usage;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.runner.execution.work.Worker;
import org.fibair.runner.planning.BuiltChannel;
import org.fibair.runner.planning.Messages;
import org.fibair.runner.planning.Plan;
import org.fibair.runner.planning.PluginAssembler;
import org.fibair.runner.planning.Point;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.store.SequenceStore;
import org.fibair.runner.text.Wording;
import org.jspecify.annotations.Nullable;

/** The store, the worker and the executor of one campaign. */
public final class WorkerPool implements AutoCloseable {
  private final CostEstimate estimate;
  private final CountingStore cache;
  private final Worker worker;
  private final WorkExecutor executor;
  private final Dispatcher dispatcher;

  WorkerPool(
      CheckedCampaign campaign,
      RunSettings settings,
      @Nullable Shard shard,
      PluginCatalog catalog,
      PluginAssembler assembler) {
    Plan plan = campaign.plan();
    SequenceStore store = new SequenceStore(settings.store(), campaign.messages()::warn);
    estimate = CostEstimate.of(plan, store, shard);
    if (estimate.total().missing() > 0) {
      store.requireWritable();
    }
    cache = new CountingStore(store);
    int threads = threads(settings.threads(), estimate, campaign.messages());
    // Points are released as they finish, so the worker needs no limit of its own.
    worker = new Worker(assembler, cache, Integer.MAX_VALUE);
    executor =
        settings
            .executor()
            .open(
                new WorkExecutor.Job(
                    worker, cache, catalog, Set.copyOf(plan.files().values()), threads));
    dispatcher = new Dispatcher(executor, campaign.messages());
  }

  public static int threads(int asked, CostEstimate estimate, Messages messages) {
    int wanted = asked > 0 ? asked : Runtime.getRuntime().availableProcessors();
    int fitting = estimate.threadsThatFit(wanted);
    if (estimate.memoryBytes(1) > Runtime.getRuntime().maxMemory()) {
      messages.warn(
          "one sequence needs about %s, more than the heap has. Use fewer symbols, or FIBAIR_OPTS=-Xmx%sg."
              .formatted(Wording.bytes(estimate.memoryBytes(1)), ampleHeap(estimate, 1)));
    } else if (fitting < wanted) {
      messages.note(
          "the heap has room for the work of %s, not %s. A larger one, as with FIBAIR_OPTS=-Xmx%sg, allows more."
              .formatted(Wording.count(fitting, "thread"), wanted, ampleHeap(estimate, wanted)));
    }
    return fitting;
  }

  /** Returns the heap to suggest, in GiB. */
  private static long ampleHeap(CostEstimate estimate, int threads) {
    return (estimate.memoryBytes(threads) * 2 >> 30) + 1;
  }

  /** Concludes a point's calibration if it has one, and returns its channel. */
  public BuiltChannel channel(Point point) {
    return scheduler((done, total, left) -> {}).settle(point);
  }

  /**
   * Returns one sequence of such a channel, through the store. Several threads may call at once.
   */
  public Sequence sequence(BuiltChannel channel, SequenceId id) {
    return worker.sequence(channel.setup(), id);
  }

  /** Returns how many sequences to work on at once. */
  public int threads() {
    return executor.slots();
  }

  Scheduler scheduler(Progress.Display display) {
    return new Scheduler(dispatcher, worker, new Progress(estimate, display));
  }

  CostEstimate estimate() {
    return estimate;
  }

  CountingStore cache() {
    return cache;
  }

  Usage usage() {
    return dispatcher.usage();
  }

  @Override
  public void close() {
    dispatcher.close();
    executor.close();
  }
}
