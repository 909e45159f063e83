package org.fibair.runner.execution.outcome;

import com.typesafe.config.Config;
import java.util.List;
import org.fibair.api.channel.Link;
import org.fibair.runner.execution.work.Answer;
import org.fibair.runner.execution.work.SymbolSample;
import org.fibair.runner.planning.Point;
import org.jspecify.annotations.Nullable;

/**
 * What came of one point.
 *
 * @param point the point
 * @param link its channel's facts; null if the point failed as a whole
 * @param calibrated the channel's block as a calibration concluded it, if there was one
 * @param rows the receivers that did not fail
 * @param positions where each test sequence starts in its recording; empty if there is none
 * @param sample for the report, if sampled
 * @param failures the point's, or its receivers'
 */
public record PointResult(
    Point point,
    @Nullable Link link,
    @Nullable Config calibrated,
    List<RowResult> rows,
    long[] positions,
    @Nullable SymbolSample sample,
    List<Failure> failures) {

  /** Returns the result of a point that failed as a whole. */
  public static PointResult failed(Point point, Answer.Failed failed) {
    return new PointResult(
        point, null, null, List.of(), new long[0], null, List.of(Failure.of(point, failed)));
  }
}
