package org.fibair.capture.frontend;

import org.fibair.capture.frontend.Correlator.Peak;
import org.fibair.io.signal.Signal;

/** Finds the place in the sent pattern that a stretch of the record came from. */
final class PatternSearch {
  static final int LONGEST_PROBE = 4096;

  /** A pattern of real symbols matches its conjugate as well as itself. */
  private static final double CONJUGATE_MARGIN = 1.5;

  /**
   * A stretch of the record and its place in the pattern.
   *
   * @param impairments with which it matched; symbol 0 of their clock is the stretch's first
   * @param length of the stretch in symbols
   * @param sent the index in the pattern of its first symbol
   */
  record Anchor(Impairments impairments, int length, int sent, Peak match) {
    Anchor or(Anchor other) {
      return other.match.strength() > match.strength() ? other : this;
    }
  }

  private final RawSamples raw;
  private final Correlator correlator;

  PatternSearch(RawSamples raw, Signal pattern) {
    this.raw = raw;
    correlator =
        new Correlator(
            (from, length) -> StreamBlock.of(pattern, from, length + 1).centre().differential(),
            pattern.length(),
            LONGEST_PROBE);
  }

  /** Returns the best match of some symbols of the record, which may be a chance one. */
  Anchor locate(Impairments assumed, int first, int length, boolean alsoConjugate) {
    StreamBlock y = new Demodulator(raw, assumed, CoarseFit.FILTER).demodulate(first, length);
    Anchor best = new Anchor(assumed, length, 0, Peak.NONE);
    for (int half = 0; half < 2; half++) {
      Impairments moved = assumed.withClock(assumed.clock().from(first + half / 2.0));
      StreamBlock signal = y.everySecond(half).differential();
      Peak direct = correlator.find(signal);
      best = best.or(new Anchor(moved, length, (int) direct.lag(), direct));
      if (alsoConjugate) {
        Peak found = correlator.find(signal.conjugate());
        Peak mirrored = new Peak(found.lag(), found.strength() / CONJUGATE_MARGIN);
        best = best.or(new Anchor(moved.conjugate(), length, (int) found.lag(), mirrored));
      }
    }
    return best;
  }
}
