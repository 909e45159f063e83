package org.fibair.capture.frontend;

import java.util.Collections;
import java.util.List;

/**
 * What is to be undone in a record, in the order of undoing.
 *
 * @param iq by received stream
 * @param frequency of the carrier, in cycles per sample of the record
 * @param dispersion D of the response exp(jπDf²): the symbols by which a band of one symbol rate
 *     spreads
 */
record Impairments(List<IqError> iq, double frequency, double dispersion, SymbolClock clock) {
  static Impairments none(int streams, SymbolClock clock) {
    return new Impairments(Collections.nCopies(streams, IqError.NONE), 0, 0, clock);
  }

  Impairments withIq(List<IqError> errors) {
    return new Impairments(errors, frequency, dispersion, clock);
  }

  /** Moves the carrier by so many symbol rates. */
  Impairments shifted(double offset) {
    return new Impairments(iq, frequency + offset / clock.ratio(), dispersion, clock);
  }

  Impairments withDispersion(double spread) {
    return new Impairments(iq, frequency, spread, clock);
  }

  Impairments withClock(SymbolClock other) {
    return new Impairments(iq, frequency, dispersion, other);
  }

  /** Returns what gives the conjugate of this one's output. */
  Impairments conjugate() {
    return new Impairments(image().iq(), -frequency, -dispersion, clock);
  }

  /** Returns what puts the mirror image of the corrected record through the remaining steps. */
  Impairments image() {
    return withIq(iq.stream().map(IqError::flipped).toList());
  }
}
