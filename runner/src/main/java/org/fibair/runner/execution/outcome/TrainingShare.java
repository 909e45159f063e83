package org.fibair.runner.execution.outcome;

import org.fibair.api.channel.Link;
import org.fibair.runner.execution.work.Answer;

/**
 * The training's share of a rate's error, which the spread between test sequences does not show.
 * Parameters fitted on n sequences lose about c/n bit, by an amount that differs from seed to seed
 * as much again, where c is what a fit to a single sequence gains on that same sequence.
 *
 * @param perSequence c in bit
 */
public record TrainingShare(double perSequence) {
  /** The loss, over the interval's half width, at which its coverage falls to about 93%. */
  private static final double TOLERATED = 0.15;

  /** In bit: less than the solvers' own error. */
  private static final double NEGLIGIBLE = 0.001;

  /**
   * Estimates c from the test sequences, without fitting the receiver again.
   *
   * @param ownFitsGain the bits that a gain and a noise variance for each score gain over one pair
   *     for all. It is large where the sequences differ, as in their mean nonlinear phase.
   */
  static TrainingShare of(
      Answer.Fitted fitted, Link link, Mean rate, double snrDb, double ownFitsGain) {
    if (!fitted.learnt() || rate.count() < 2) {
      return new TrainingShare(0);
    }
    double dimensions = link.isReal() ? 0.5 : 1;
    // Each parameter fitted on N symbols costs 1/(2N) nat.
    double counted =
        fitted.parameters().size() / (2 * Math.log(2) * link.streams() * link.length());
    double measured = Double.isFinite(ownFitsGain) ? dimensions * ownFitsGain : 0;
    double fixedGain = dimensions * Math.log1p(Math.pow(10, snrDb / 10)) / Math.log(2);
    // A receiver that follows the phase is not hurt by what spoils one fixed gain.
    boolean follows = rate.value() > fixedGain + measured / 2;
    double felt = follows ? 0 : Math.min(measured, rate.deviation()) * fitted.sequencesPerScore();
    return new TrainingShare(Math.max(Math.min(counted, rate.deviation()), felt));
  }

  /** Returns how many training sequences make the share small beside an interval. */
  public int sequencesNeeded(double halfWidth) {
    return (int) Math.ceil(perSequence / Math.max(TOLERATED * halfWidth, NEGLIGIBLE));
  }
}
