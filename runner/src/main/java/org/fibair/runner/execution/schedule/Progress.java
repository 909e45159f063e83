package org.fibair.runner.execution.schedule;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.runner.planning.Point;

/** Counts finished sequences, each weighted by its expected cost, to tell the time left. */
public final class Progress {
  /** Takes the state after each change. */
  @FunctionalInterface
  public interface Display extends AutoCloseable {
    /** Shows sequences done and planned, and the time left once it can be told. */
    void show(long done, long total, Optional<Duration> left);

    @Override
    default void close() {}
  }

  /** The first few sequences pay for the compiler, and would predict far too long. */
  private static final int WARM_UP = 4;

  private final Display display;
  private final long[] remaining;
  private final double[] cost;
  private final long start = System.nanoTime();
  private long done;
  private long total;
  private double spent;
  private double ahead;

  /** Follows the sequences of an estimate's points. */
  public Progress(CostEstimate estimate, Display display) {
    this.display = display;
    List<CostEstimate.Load> loads = estimate.points();
    remaining = loads.stream().mapToLong(CostEstimate.Load::steps).toArray();
    cost =
        loads.stream()
            .mapToDouble(load -> (load.seconds() + 1e-6) / Math.max(1, load.steps()))
            .toArray();
    total = Arrays.stream(remaining).sum();
    ahead = IntStream.range(0, cost.length).mapToDouble(i -> remaining[i] * cost[i]).sum();
  }

  synchronized void advance(Point point) {
    if (remaining[point.number()] == 0) {
      extend(point, 1);
    }
    take(point, 1);
  }

  synchronized void extend(Point point, int more) {
    remaining[point.number()] += more;
    total += more;
    ahead += more * cost[point.number()];
  }

  synchronized void finish(Point point) {
    take(point, remaining[point.number()]);
  }

  private void take(Point point, long steps) {
    remaining[point.number()] -= steps;
    done += steps;
    spent += steps * cost[point.number()];
    ahead -= steps * cost[point.number()];
    double elapsed = (System.nanoTime() - start) / 1e9;
    display.show(
        done,
        total,
        spent > 0 && done >= WARM_UP
            ? Optional.of(Duration.ofSeconds(Math.round(Math.max(0, ahead) / spent * elapsed)))
            : Optional.empty());
  }
}
