package org.fibair.runner.schedule;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fibair.runner.plan.BuiltChannel;
import org.fibair.runner.plan.Goal;
import org.fibair.runner.plan.Point;
import org.fibair.runner.plan.Receiver;
import org.fibair.runner.plan.Setup;
import org.fibair.runner.results.Failure;
import org.fibair.runner.results.PointResult;
import org.fibair.runner.results.Tally;
import org.fibair.runner.work.Answer;
import org.fibair.runner.work.SymbolSample;
import org.fibair.runner.work.WorkUnit;
import org.jspecify.annotations.Nullable;

/** Takes one point through calibration, training, fitting and testing. */
final class PointRun {
  private final Point point;
  private final Lane lane;
  private final Settling settling;
  private final Progress progress;
  private final boolean sampled;
  private final List<Tally> tallies = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();
  private @Nullable SymbolSample sample;

  PointRun(Point point, Lane lane, Settling settling, Progress progress, boolean sampled) {
    this.point = point;
    this.lane = lane;
    this.settling = settling;
    this.progress = progress;
    this.sampled = sampled;
  }

  PointResult run() {
    try {
      BuiltChannel built = settling.settle(point.setup());
      Setup setup = built.setup();
      if (built.channel().storable()) {
        lane.simulateAhead(setup);
      }
      settling.simulateTraining(List.of(built));
      fit(setup);
      test(setup);
      Config calibrated = setup.channel().equals(point.setup().channel()) ? null : setup.channel();
      return new PointResult(
          point,
          built.link(),
          calibrated,
          tallies.stream().map(Tally::result).toList(),
          sample,
          failures);
    } catch (PointFailure e) {
      return PointResult.failed(point, e.failed());
    }
  }

  /** One receiver of each surrogate goes first, so that no slot waits for another's fit. */
  private void fit(Setup setup) {
    Set<String> seen = new HashSet<>();
    Map<Boolean, List<Point.Row>> waves =
        point.rows().stream()
            .collect(Collectors.partitioningBy(row -> seen.add(row.surrogateKey())));
    Map<Point.Row, Answer> answers = new IdentityHashMap<>();
    for (boolean first : new boolean[] {true, false}) {
      List<Point.Row> wave = Objects.requireNonNull(waves.get(first));
      Iterator<Point.Row> next = wave.iterator();
      lane.run(
          wave.size(),
          i -> new WorkUnit.Fit(setup, wave.get(i).receiver()),
          answer -> answers.put(next.next(), answer));
    }
    for (Point.Row row : point.rows()) {
      Answer answer = Objects.requireNonNull(answers.get(row));
      if (answer instanceof Answer.Fitted fitted) {
        tallies.add(new Tally(row, fitted));
      } else {
        failures.add(Failure.of(point, row, (Answer.Failed) answer));
      }
    }
  }

  private void test(Setup setup) {
    Goal goal = point.goal();
    Map<Integer, Dispatcher.Ticket> underWay = lane.stopAhead();
    List<Tally> open = List.copyOf(tallies);
    int done = 0;
    for (int count = setup.test(); !open.isEmpty() && done < count; count = goal.after(count)) {
      if (done > 0) {
        progress.extend(point, count - done);
      }
      score(setup, open, done, count, underWay);
      done = count;
      open =
          open.stream()
              .filter(
                  tally ->
                      tallies.contains(tally) && goal.isSet() && !tally.reaches(goal.halfWidth()))
              .toList();
    }
  }

  /**
   * Sequences that are still being simulated are queued last, so that no slot waits for them or
   * simulates them again. The tallies take all in the order of their indices.
   */
  private void score(
      Setup setup, List<Tally> open, int from, int to, Map<Integer, Dispatcher.Ticket> underWay) {
    List<Receiver> receivers = open.stream().map(tally -> tally.row().receiver()).toList();
    int early = from == 0 ? Math.min(to, 2 * underWay.size()) : from;
    int[] order =
        IntStream.concat(
                IntStream.range(from, early)
                    .boxed()
                    .sorted(Comparator.comparing(underWay::containsKey))
                    .mapToInt(i -> i),
                IntStream.range(early, to))
            .toArray();
    Map<Integer, Answer.Scored> waiting = new HashMap<>();
    AtomicInteger arrived = new AtomicInteger();
    AtomicInteger next = new AtomicInteger(from);
    lane.run(
        order.length,
        i -> {
          Optional.ofNullable(underWay.remove(order[i])).ifPresent(Dispatcher.Ticket::await);
          return new WorkUnit.Score(setup, order[i], receivers, sampled && order[i] == 0);
        },
        answer -> {
          waiting.put(order[arrived.getAndIncrement()], (Answer.Scored) PointFailure.check(answer));
          progress.advance(point);
          for (Answer.Scored ready;
              (ready = waiting.remove(next.get())) != null;
              next.incrementAndGet()) {
            take(open, ready);
          }
        });
  }

  private void take(List<Tally> open, Answer.Scored scored) {
    if (scored.sample() != null) {
      sample = scored.sample();
    }
    for (int i = 0; i < open.size(); i++) {
      Tally tally = open.get(i);
      tally
          .add(scored.receivers().get(i), scored.distortion())
          .ifPresent(
              failed -> {
                tallies.remove(tally);
                failures.add(Failure.of(point, tally.row(), failed));
              });
    }
  }
}
