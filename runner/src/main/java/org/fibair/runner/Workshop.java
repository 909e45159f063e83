package org.fibair.runner;

import java.util.Set;
import org.fibair.api.Sequence;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.plan.Assembler;
import org.fibair.runner.plan.BuiltChannel;
import org.fibair.runner.plan.Messages;
import org.fibair.runner.plan.Plan;
import org.fibair.runner.plan.Point;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.schedule.Dispatcher;
import org.fibair.runner.schedule.Estimate;
import org.fibair.runner.schedule.Progress;
import org.fibair.runner.schedule.Scheduler;
import org.fibair.runner.schedule.Shard;
import org.fibair.runner.store.SequenceStore;
import org.fibair.runner.work.StoreShelf;
import org.fibair.runner.work.Usage;
import org.fibair.runner.work.WorkExecutor;
import org.fibair.runner.work.Worker;
import org.jspecify.annotations.Nullable;

/**
 * The store, the worker and the executor of one campaign. Not an API: programs use {@link Fibair}.
 */
public final class Workshop implements AutoCloseable {
  private final Estimate estimate;
  private final StoreShelf shelf;
  private final Worker worker;
  private final WorkExecutor executor;
  private final Dispatcher dispatcher;

  Workshop(
      Prepared campaign,
      RunSettings settings,
      @Nullable Shard shard,
      PluginCatalog catalog,
      Assembler assembler) {
    Plan plan = campaign.plan();
    SequenceStore store = new SequenceStore(settings.store(), campaign.messages()::warn);
    estimate = Estimate.of(plan, store, shard);
    if (estimate.total().missing() > 0) {
      store.requireWritable();
    }
    shelf = new StoreShelf(store);
    int threads = threads(settings.threads(), estimate, campaign.messages());
    // Points are released as they finish, so the worker needs no limit of its own.
    worker = new Worker(assembler, shelf, Integer.MAX_VALUE);
    executor =
        settings
            .executor()
            .open(
                new WorkExecutor.Job(
                    worker, shelf, catalog, Set.copyOf(plan.files().values()), threads));
    dispatcher = new Dispatcher(executor, campaign.messages());
  }

  static int threads(int asked, Estimate estimate, Messages messages) {
    int wanted = asked > 0 ? asked : Runtime.getRuntime().availableProcessors();
    int fitting = estimate.threadsThatFit(wanted);
    if (estimate.memoryBytes(1) > Runtime.getRuntime().maxMemory()) {
      messages.warn(
          "one sequence needs about %s, more than the heap has. Use fewer symbols, or FIBAIR_OPTS=-Xmx%sg."
              .formatted(Amounts.bytes(estimate.memoryBytes(1)), ampleHeap(estimate, 1)));
    } else if (fitting < wanted) {
      messages.note(
          "the heap has room for the work of %s, not %s. A larger one, as with FIBAIR_OPTS=-Xmx%sg, allows more."
              .formatted(Amounts.count(fitting, "thread"), wanted, ampleHeap(estimate, wanted)));
    }
    return fitting;
  }

  /** Returns the heap to suggest, in GiB. */
  private static long ampleHeap(Estimate estimate, int threads) {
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

  Estimate estimate() {
    return estimate;
  }

  StoreShelf shelf() {
    return shelf;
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
