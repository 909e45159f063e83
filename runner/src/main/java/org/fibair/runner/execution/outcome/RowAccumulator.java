package org.fibair.runner.execution.outcome;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fibair.runner.execution.work.Answer;
import org.fibair.runner.execution.work.Distortion;
import org.fibair.runner.execution.work.PhaseSample;
import org.fibair.runner.planning.Point;
import org.jspecify.annotations.Nullable;

/** Gathers one row's rates, sequence by sequence. */
public final class RowAccumulator {
  private final Point.Row row;
  private final Answer.Fitted fitted;
  private final Mean rate = new Mean();
  private final DoubleStream.Builder rates = DoubleStream.builder();
  private final List<RowResult.Part> parts = new ArrayList<>();
  private @Nullable Distortion distortion;
  private @Nullable PhaseSample phases;
  private boolean failed;

  /** Starts on a fitted receiver. */
  public RowAccumulator(Point.Row row, Answer.Fitted fitted) {
    this.row = row;
    this.fitted = fitted;
  }

  /** Returns the row. */
  public Point.Row row() {
    return row;
  }

  /** Takes the answer for the next sequence. Returns the failure if this is the row's first. */
  public Optional<Answer.Failed> add(Answer answer, Distortion more) {
    if (failed) {
      return Optional.empty();
    }
    if (!(answer instanceof Answer.Rated rated)) {
      return fail((Answer.Failed) answer);
    }
    if (rate.count() == 0) {
      rated
          .parts()
          .forEach(part -> parts.add(new RowResult.Part(part.kind(), part.number(), new Mean())));
      phases = rated.phases();
    }
    if (rated.parts().size() != parts.size()
        || !IntStream.range(0, parts.size()).allMatch(i -> parts.get(i).is(rated.parts().get(i)))) {
      return fail(
          new Answer.Failed(
              "the estimator gave other parts for test sequence "
                  + rate.count()
                  + " than for the first.",
              false));
    }
    for (int i = 0; i < parts.size(); i++) {
      parts.get(i).rate().add(rated.parts().get(i).bits());
    }
    rate.add(rated.bits());
    rates.add(rated.bits());
    distortion = distortion == null ? more : distortion.plus(more);
    return Optional.empty();
  }

  private Optional<Answer.Failed> fail(Answer.Failed failure) {
    failed = true;
    return Optional.of(failure);
  }

  /** Returns whether the 95% interval's half width is at most this. */
  public boolean reaches(double halfWidth) {
    return rate.halfWidth().orElse(Double.POSITIVE_INFINITY) <= halfWidth;
  }

  /** Ends the gathering, which needs one sequence or more. */
  public RowResult result() {
    return new RowResult(
        row,
        fitted,
        rate,
        rates.build().toArray(),
        parts,
        Objects.requireNonNull(distortion).snrDb(),
        phases);
  }
}
