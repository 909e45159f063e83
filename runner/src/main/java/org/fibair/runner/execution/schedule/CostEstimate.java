package org.fibair.runner.execution.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.execution.work.Worker;
import org.fibair.runner.planning.Plan;
import org.fibair.runner.planning.Point;
import org.fibair.runner.store.SequenceStore;
import org.fibair.runner.store.StoreKey;
import org.jspecify.annotations.Nullable;

/**
 * What a plan will roughly cost, given what the store holds.
 *
 * @param points the cost of each point
 * @param threadBytes the memory that one unit of work needs at most
 * @param trainingBytes the training sequences of the largest point
 */
public record CostEstimate(List<Load> points, long threadBytes, long trainingBytes) {
  /** Seconds per symbol and receiver: between a memoryless detector and a particle filter. */
  private static final double DETECTION = 1e-6;

  /** Copies of a sequence while it is decoded and detected. */
  private static final int COPIES = 6;

  private static final long RUNTIME_BYTES = 48L << 20;

  /**
   * The cost of one point.
   *
   * @param steps sequences that the progress display counts
   * @param stored sequences that the store holds already
   * @param missing sequences to simulate and store
   * @param seconds on one core
   * @param diskBytes added to the store
   */
  public record Load(long steps, long stored, long missing, double seconds, long diskBytes) {}

  /** Estimates a whole run, or the share of one shard. */
  public static CostEstimate of(Plan plan, SequenceStore store, @Nullable Shard shard) {
    Map<String, BitSet> earlier = new HashMap<>();
    List<Point.SequenceSet> all =
        plan.points().stream().flatMap(point -> point.sequenceSets().stream()).toList();
    return new CostEstimate(
        plan.points().stream().map(point -> load(point, store, shard, earlier)).toList(),
        all.stream().mapToLong(set -> set.workingBytes() + COPIES * set.bytes()).max().orElse(0),
        all.stream().mapToLong(set -> set.training() * set.bytes()).max().orElse(0));
  }

  private static Load load(
      Point point, SequenceStore store, @Nullable Shard shard, Map<String, BitSet> earlier) {
    long steps = 0;
    long stored = 0;
    long missing = 0;
    double seconds = 0;
    long disk = 0;
    for (Point.SequenceSet set : point.sequenceSets()) {
      int count = set.training() + set.test();
      long absent = count;
      StoreKey key = set.key();
      if (key != null) {
        List<SequenceId> fresh =
            fresh(set, earlier.computeIfAbsent(key.text(), text -> new BitSet()));
        boolean known = store.knows(key);
        absent = fresh.stream().filter(id -> !(known && store.contains(key, id))).count();
        stored += fresh.size() - absent;
      }
      if (set.stored()) {
        steps += count;
        missing += absent;
        disk += absent * set.bytes();
        seconds += absent * set.seconds();
      } else if (shard == null) {
        steps += set.test();
        seconds += count * set.seconds();
      }
      if (shard == null) {
        seconds +=
            DETECTION
                * set.test()
                * set.link().streams()
                * set.link().length()
                * point.rows().size();
      }
    }
    int shares = shard == null ? 1 : shard.count();
    return new Load(steps / shares, stored, missing, seconds / shares, disk);
  }

  /** Returns the sequences that no earlier point needs. */
  private static List<SequenceId> fresh(Point.SequenceSet set, BitSet earlier) {
    List<SequenceId> fresh = new ArrayList<>();
    for (SequenceId.Role role : SequenceId.Role.values()) {
      int count = role == SequenceId.Role.TRAINING ? set.training() : set.test();
      for (int index = 0; index < count; index++) {
        if (!earlier.get(2 * index + role.ordinal())) {
          earlier.set(2 * index + role.ordinal());
          fresh.add(new SequenceId(role, index));
        }
      }
    }
    return fresh;
  }

  /** Returns the sum over all points. */
  public Load total() {
    return points.stream()
        .reduce(
            new Load(0, 0, 0, 0, 0),
            (a, b) ->
                new Load(
                    a.steps + b.steps,
                    a.stored + b.stored,
                    a.missing + b.missing,
                    a.seconds + b.seconds,
                    a.diskBytes + b.diskBytes));
  }

  /** Returns the memory that a run on some threads needs. */
  public long memoryBytes(int threads) {
    return RUNTIME_BYTES + Math.min(trainingBytes, Worker.trainingBudget()) + threads * threadBytes;
  }

  /** Returns the most threads, up to those wanted, whose work fits this process's heap. */
  public int threadsThatFit(int wanted) {
    long room = Runtime.getRuntime().maxMemory() * 3 / 4 - memoryBytes(0);
    return (int) Math.max(1, Math.min(wanted, room / Math.max(1, threadBytes)));
  }
}
