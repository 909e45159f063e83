package org.fibair.capture.frontend;

import java.util.Optional;
import org.fibair.api.InputException;
import org.fibair.io.signal.Signal;

/**
 * The receiver's front end for one raw record, in two steps. {@link #acquire} finds which sent
 * symbols the record holds, so that they can be split into training and test. {@link
 * AcquiredRecord#recover} then fits every correction on the training part.
 */
public final class RawFrontEnd {
  /** How hard to look for a pattern. */
  public enum Effort {
    /** At the record's start, with the blind guesses. */
    QUICK,
    /** All along the record, and at every dispersion. A vain search takes seconds. */
    THOROUGH
  }

  /** A record must last this long. */
  public static final int MIN_SYMBOLS = 512;

  private final StatedRecord record;
  private final BlindGuesses guesses;

  /**
   * Surveys a single record blindly.
   *
   * @param real whether it is a real signal at baseband, which has no carrier, dispersion or Q
   * @param place names the record in messages
   * @throws InputException if it is too short
   */
  public RawFrontEnd(Signal received, NominalRates rates, boolean real, String place) {
    record = new StatedRecord(new RawSamples(received, rates.ratio()), rates, real, place);
    if (record.symbols() < MIN_SYMBOLS) {
      throw record.refusal(
          "at this --symbol-rate the signal lasts %s symbols, and %s or more are needed. Check both rates, or record more.",
          record.symbols(), MIN_SYMBOLS);
    }
    guesses = new BlindGuesses(record);
  }

  /**
   * Finds a pattern in the record. All that is kept of this search is a choice among blind guesses,
   * and a place in the pattern to the nearest half symbol.
   *
   * @param pattern the sent symbols at any scale; they may loop, or be more than the record holds
   */
  public Optional<AcquiredRecord> acquire(Signal pattern, Effort effort) {
    return new Acquisition(record, pattern).acquire(guesses.byWiring(), effort);
  }

  /** Returns the error for a record in which no pattern was found. */
  public InputException unaligned() {
    return record.refusal("could not align the record with the sent symbols. %s", guesses.advice());
  }
}
