package org.fibair.capture.frontend;

import java.util.List;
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

  /** A clock tone this close to the given symbol rate bears it out. */
  private static final double AS_GIVEN = 1e-3;

  private final StatedRecord record;
  private final BlindGuesses guesses;

  /**
   * Surveys a single record blindly.
   *
   * @param real whether it is a real signal at baseband, which has no carrier, dispersion or Q
   * @param place names the record in messages
   * @throws InputException if it is too short, or holds no signal
   */
  public RawFrontEnd(Signal received, NominalRates rates, boolean real, String place) {
    record = new StatedRecord(new RawSamples(received, rates.ratio()), rates, real, place);
    if (record.symbols() < MIN_SYMBOLS) {
      throw record.refusal(
          "at this --symbol-rate the signal lasts %s symbols, and %s or more are needed. Check both rates, or record more.",
          record.symbols(), MIN_SYMBOLS);
    }
    for (int s = 0; s < received.streams(); s++) {
      if (!(record.raw().levelOf(s).power() > 0)) {
        throw record.refusal(
            "stream %s is constant. Name the recorded samples with --received.", s + 1);
      }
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
    return new Acquisition(record, pattern).acquire(guesses, effort);
  }

  /**
   * Returns the error for a record in which no pattern was found. It names another symbol rate if a
   * pattern is found at that one.
   *
   * @param hint a further sentence, for a record whose rates are not to blame
   */
  public InputException unaligned(List<Signal> patterns, String hint) {
    String given = baud(1, 6);
    String sameTransmission = "Check that both come from one transmission";
    String advice =
        guesses
            .symbolRates()
            .map(
                multiple ->
                    Math.abs(multiple - 1) < AS_GIVEN
                        ? Optional.of(
                            "Its symbol rate is as given. %s.%s".formatted(sameTransmission, hint))
                        : alignedNear(multiple, patterns)
                            .map(
                                found ->
                                    "It aligns at %s, not %s. Correct --symbol-rate, or else --sample-rate."
                                        .formatted(baud(found, 4), given)))
            .filter(Optional::isPresent)
            .findFirst()
            .flatMap(text -> text)
            .orElseGet(
                () ->
                    "%s, and that --symbol-rate and --sample-rate are right%s.%s"
                        .formatted(
                            sameTransmission,
                            guesses.width().stream()
                                .mapToObj(
                                    w ->
                                        ": the spectrum's width suggests about %s, and %s was given"
                                            .formatted(baud(w, 2), given))
                                .findFirst()
                                .orElse(""),
                            hint));
    return record.refusal("could not align the record with the sent symbols. %s", advice);
  }

  /** Returns the symbol rate at which a pattern is found, as a multiple of the given one. */
  private Optional<Double> alignedNear(double multiple, List<Signal> patterns) {
    NominalRates rates =
        new NominalRates(multiple * record.rates().symbolRate(), record.rates().sampleRate());
    StatedRecord other = new StatedRecord(record.raw(), rates, record.real(), record.place());
    if (other.symbols() < MIN_SYMBOLS) {
      return Optional.empty();
    }
    BlindGuesses own = new BlindGuesses(other);
    return patterns.stream()
        .flatMap(pattern -> new Acquisition(other, pattern).acquire(own, Effort.QUICK).stream())
        .findFirst()
        .map(acquired -> record.rates().ratio() / acquired.samplesPerSymbol());
  }

  private String baud(double multiple, int digits) {
    return ImpairmentReport.withPrefix(multiple * record.rates().symbolRate(), "Bd", digits);
  }
}
