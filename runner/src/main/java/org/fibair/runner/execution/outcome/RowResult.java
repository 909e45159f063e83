package org.fibair.runner.execution.outcome;

import java.util.List;
import java.util.stream.IntStream;
import org.fibair.runner.execution.work.Answer;
import org.fibair.runner.execution.work.PhaseSample;
import org.fibair.runner.planning.Point;
import org.jspecify.annotations.Nullable;

/**
 * What one receiver achieved at one point.
 *
 * @param row the receiver
 * @param fitted its facts
 * @param rate over the test sequences
 * @param rates of each test sequence
 * @param parts of the rate
 * @param snrDb of those sequences
 * @param phases for the report, if sampled
 */
public record RowResult(
    Point.Row row,
    Answer.Fitted fitted,
    Mean rate,
    double[] rates,
    List<Part> parts,
    double snrDb,
    @Nullable PhaseSample phases) {

  /** Returns this rate less another's, paired on the sequences that both were shown. */
  public Mean minus(RowResult other) {
    return Mean.of(
        IntStream.range(0, Math.min(rates.length, other.rates.length))
            .mapToDouble(i -> rates[i] - other.rates[i])
            .toArray());
  }

  /** One part of a rate. */
  public record Part(String kind, int number, Mean rate) {
    boolean is(Answer.Part part) {
      return kind.equals(part.kind()) && number == part.number();
    }
  }
}
