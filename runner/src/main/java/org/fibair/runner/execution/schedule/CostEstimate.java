package org.fibair.runner.execution.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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
  /** Copies of a sequence while it is decoded and detected. */
  private static final int COPIES = 6;

  private static final long RUNTIME_BYTES = 48L << 20;

  /** Starting Java and drawing the report. */
  private static final double START_SECONDS = 2;

  /** So much of the work runs at about half speed, until its loops are compiled. */
  private static final double WARM_UP_SECONDS = 5;

  /** For each stream's symbol, to save or load a sequence and to fit its gain. */
  private static final double HANDLING_SECONDS = 1e-7;

  /**
   * The cost of one point.
   *
   * @param steps sequences that the progress display counts
   * @param stored sequences that the store holds already
   * @param missing sequences to simulate and store
   * @param propagations those of them that take a propagation of their own
   * @param seconds on one core
   * @param serialSeconds those of them in its longest fit, which one thread does alone
   * @param diskBytes added to the store
   */
  public record Load(
      long steps,
      long stored,
      long missing,
      long propagations,
      double seconds,
      double serialSeconds,
      long diskBytes) {
    static final Load NONE = new Load(0, 0, 0, 0, 0, 0, 0);

    Load plus(Load more) {
      return new Load(
          steps + more.steps,
          stored + more.stored,
          missing + more.missing,
          propagations + more.propagations,
          seconds + more.seconds,
          Math.max(serialSeconds, more.serialSeconds),
          diskBytes + more.diskBytes);
    }
  }

  /** Estimates a whole run, or the share of one shard. */
  public static CostEstimate of(Plan plan, SequenceStore store, @Nullable Shard shard) {
    Map<List<Object>, Integer> earlier = new HashMap<>();
    List<Load> loads = new ArrayList<>();
    for (Point point : plan.points()) {
      Load load = shard == null ? reception(point) : Load.NONE;
      for (Point.SequenceSet set : point.sequenceSets()) {
        load =
            load.plus(
                simulation(set, point.propagation() == point.number(), store, shard, earlier));
      }
      loads.add(load);
    }
    List<Point.SequenceSet> all =
        plan.points().stream().flatMap(point -> point.sequenceSets().stream()).toList();
    return new CostEstimate(
        loads,
        all.stream()
            .mapToLong(set -> set.workingBytes() + COPIES * (set.bytes() + set.waveformBytes()))
            .max()
            .orElse(0),
        all.stream().mapToLong(set -> set.training() * set.bytes()).max().orElse(0));
  }

  private static Load reception(Point point) {
    Set<String> fitted = new HashSet<>();
    Set<String> equalized = new HashSet<>();
    double seconds = 0;
    double longest = 0;
    for (Point.Row row : point.rows()) {
      Point.Cost cost = row.cost();
      seconds +=
          (fitted.add(row.surrogateKey()) ? cost.fit() : 0)
              + cost.training()
              + point.setup().test() * cost.score();
      double serial = cost.fit() + cost.training();
      Point.EqualizerCost equalizer = cost.equalizer();
      if (equalizer != null) {
        double fit = equalizer.fit() + point.setup().training() * equalizer.sequence();
        seconds +=
            equalized.add(equalizer.key()) ? fit + point.setup().test() * equalizer.sequence() : 0;
        serial += fit;
      }
      longest = Math.max(longest, serial);
    }
    return new Load(0, 0, 0, 0, seconds, longest, 0);
  }

  /** Counts only the sequences beyond those that {@code earlier} points need of the same link. */
  private static Load simulation(
      Point.SequenceSet set,
      boolean propagates,
      SequenceStore store,
      @Nullable Shard shard,
      Map<List<Object>, Integer> earlier) {
    int count = set.training() + set.test();
    double handling = count * HANDLING_SECONDS * set.link().streams() * set.link().length();
    if (!set.stored()) {
      return shard == null
          ? new Load(set.test(), 0, 0, 0, count * set.seconds() + handling, 0, 0)
          : Load.NONE;
    }
    StoreKey key = set.key();
    long stored = 0;
    long missing = key == null ? count : 0;
    long disk = missing * (set.bytes() + set.waveformBytes());
    for (SequenceId.Role role :
        key == null ? List.<SequenceId.Role>of() : List.of(SequenceId.Role.values())) {
      List<Object> name = List.of(Objects.requireNonNull(key).text(), role, set.waveformBytes());
      int from = earlier.getOrDefault(name, 0);
      int to = Math.max(from, role == SequenceId.Role.TRAINING ? set.training() : set.test());
      earlier.put(name, to);
      BitSet whole = store.indices(key, role).get(from, to);
      disk += (to - from - whole.cardinality()) * set.bytes();
      if (set.waveformKey() != null) {
        BitSet waveforms = store.indices(set.waveformKey(), role).get(from, to);
        disk += (to - from - waveforms.cardinality()) * set.waveformBytes();
        whole.and(waveforms);
      }
      int there = whole.cardinality();
      stored += there;
      missing += to - from - there;
    }
    int shares = shard == null ? 1 : shard.count();
    return new Load(
        (propagates ? count : set.test()) / shares,
        stored,
        missing,
        propagates ? missing : 0,
        (missing * set.seconds() + handling) / shares,
        0,
        disk);
  }

  /** Returns the sum over all points. */
  public Load total() {
    return points.stream().reduce(Load.NONE, Load::plus);
  }

  /** Returns the time from the command's start to its end, on some threads. */
  public double wallSeconds(int threads) {
    double slowest =
        points.stream()
            .mapToDouble(load -> load.serialSeconds + (load.seconds - load.serialSeconds) / threads)
            .max()
            .orElse(0);
    double work = Math.max(slowest, total().seconds / threads);
    return START_SECONDS + Math.min(WARM_UP_SECONDS, work) + work;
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
