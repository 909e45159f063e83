package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Settings;
import org.fibair.capture.frontend.AcquiredRecord;
import org.fibair.capture.frontend.NominalRates;
import org.fibair.capture.frontend.RawFrontEnd;
import org.fibair.capture.frontend.RawFrontEnd.Effort;
import org.fibair.io.signal.Signal;
import org.fibair.io.signal.SignalPair;
import org.fibair.io.signal.TimeAxis;

/** Finds how to read the arrays of a raw record: as which form, and in which labelling. */
final class RawReading {
  /** A ratio this close to one is one sample per symbol. */
  private static final double SYMBOL_SPACED = 1e-4;

  /** Beyond this many samples per symbol the transforms would not fit into memory. */
  private static final double MAX_RATIO = 512;

  /** A reading must match so much better than a plainer one. */
  private static final double MARGIN = 1.2;

  /** One way to read the arrays, and the front end of its first record. */
  private record Attempt(
      Form form, Optional<PointNumbers> numbers, Signal pattern, RawFrontEnd frontEnd) {}

  private final NominalRates rates;

  private RawReading(NominalRates rates) {
    this.rates = rates;
  }

  /** Returns nothing for a record at one sample per symbol, or at a ratio that nobody stated. */
  static Optional<Reading> of(SignalPair pair, Settings settings, Optional<Points> points) {
    return rates(pair, settings)
        .map(
            rates ->
                new RawReading(rates)
                    .read(forms(pair, settings.find(CaptureSettings.INTERLEAVED)), points));
  }

  private static Optional<NominalRates> rates(SignalPair pair, Settings settings) {
    Optional<Double> given = settings.find(CaptureSettings.SAMPLE_RATE);
    Optional<Double> symbolRate = settings.find(CaptureSettings.SYMBOL_RATE);
    Optional<String> contradiction =
        given.flatMap(rate -> pair.time().flatMap(time -> time.contradiction(rate)));
    if (contradiction.isPresent()) {
      throw new InputException(contradiction.get());
    }
    Optional<Double> sampleRate = given.or(() -> pair.time().map(TimeAxis::sampleRate));
    if (symbolRate.isEmpty() || sampleRate.isEmpty()) {
      return Optional.empty();
    }
    double ratio = sampleRate.get() / symbolRate.get();
    if (ratio < 1 - SYMBOL_SPACED || ratio > MAX_RATIO) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: --symbol-rate %.6g GBd and the sample rate of %.6g GHz give %.4g samples for each symbol, and a record needs from 1 to %.0f. Check both rates and their units.",
              pair.received().place(),
              symbolRate.get() / 1e9,
              sampleRate.get() / 1e9,
              ratio,
              MAX_RATIO));
    }
    return ratio < 1 + SYMBOL_SPACED
        ? Optional.empty()
        : Optional.of(new NominalRates(symbolRate.get(), sampleRate.get()));
  }

  /**
   * Besides the usual forms, the front end takes one sent polarization from two received ones, and
   * complex symbols from a real signal at an intermediate frequency.
   */
  private static List<Form> forms(SignalPair pair, Optional<Boolean> interleaved) {
    Signal sent = Views.realIfPossible(pair.sent());
    Signal received = Views.realIfPossible(pair.received());
    boolean diversity = sent.streams() == 1 && received.streams() == 2 && received.isComplex();
    boolean heterodyne =
        sent.isComplex() && !received.isComplex() && sent.streams() == received.streams();
    if (sent.records() != received.records()
        || interleaved.orElse(false)
        || !(diversity || heterodyne)) {
      List<Form> forms = Reading.forms(pair, interleaved);
      return isReal(forms.get(0)) && isSmooth(received)
          ? forms.stream().filter(form -> !form.receivedInterleaved()).toList()
          : forms;
    }
    Form plain = new Form(sent, received, false, false);
    try {
      return Stream.concat(Reading.forms(pair, interleaved).stream(), Stream.of(plain)).toList();
    } catch (InputException noUsualForm) {
      return List.of(plain);
    }
  }

  /**
   * An oversampled real signal also matches with its samples and symbols paired as I and Q. But its
   * neighbouring samples are the most alike, where true I and Q are unrelated.
   */
  private static boolean isSmooth(Signal real) {
    Segment values =
        Cleaning.clean(Segment.of(real, 0, 0, real.length() / 2, Views.head(real).length()));
    double[] products =
        IntStream.of(1, 2, 4)
            .mapToDouble(
                lag ->
                    IntStream.range(lag, values.length())
                        .mapToDouble(i -> values.re()[i] * values.re()[i - lag])
                        .sum())
            .toArray();
    return products[0] > Math.max(products[1], products[2]);
  }

  private Reading read(List<Form> forms, Optional<Points> points) {
    List<Attempt> attempts = new ArrayList<>();
    for (Form form : forms) {
      // The plainest form says what is wrong with a record that is too short.
      if (attempts.isEmpty()
          || form.received().length() > RawFrontEnd.MIN_SYMBOLS * rates.ratio()) {
        RawFrontEnd frontEnd = frontEnd(form, 0);
        Optional<PointNumbers> numbers = PointNumbers.of(form.sent());
        numbers
            .map(known -> known.guesses(points, !form.received().isComplex()))
            .orElse(Stream.of(form.sent()))
            .forEach(pattern -> attempts.add(new Attempt(form, numbers, pattern, frontEnd)));
      }
    }
    for (Effort effort : Effort.values()) {
      Attempt best = null;
      AcquiredRecord found = null;
      for (Attempt attempt : attempts) {
        Optional<AcquiredRecord> own =
            attempt.frontEnd.acquire(Views.record(attempt.pattern, 0), effort);
        if (own.isPresent() && (found == null || own.get().quality() > MARGIN * found.quality())) {
          best = attempt;
          found = own.get();
        }
      }
      if (best != null && found != null) {
        return reading(best, found);
      }
    }
    Attempt plainest = attempts.get(0);
    throw plainest.frontEnd.unaligned(
        attempts.stream()
            .filter(a -> a.form.equals(plainest.form))
            .map(a -> Views.record(a.pattern, 0))
            .toList(),
        plainest.numbers.isPresent()
            ? " Point numbers in an order of your own need --constellation, with the points in that order."
            : "");
  }

  private Reading reading(Attempt attempt, AcquiredRecord first) {
    Form form = attempt.form;
    List<AcquiredRecord> acquired = new ArrayList<>(List.of(first));
    for (int record = 1; record < form.received().records(); record++) {
      RawFrontEnd frontEnd = frontEnd(form, record);
      Signal pattern = Views.record(attempt.pattern, record);
      acquired.add(
          frontEnd
              .acquire(pattern, Effort.THOROUGH)
              .orElseThrow(() -> frontEnd.unaligned(List.of(pattern), "")));
    }
    RawRecord raw = new RawRecord(form.received(), acquired);
    int length = attempt.pattern.length();
    List<String> notes = new ArrayList<>();
    if (form.isInterleaved()) {
      notes.add("I and Q alternate in the real arrays.");
    } else if (isReal(form)) {
      notes.add("The signal is real, and is rated in one dimension.");
    }
    notes.add(
        String.format(
            Locale.ROOT,
            "Found %,d symbols. They start at symbol %,d of the %,d sent%s.",
            raw.layout().length(),
            first.firstSent(),
            length,
            (long) first.firstSent() + raw.layout().length() > length ? ", which loop" : ""));
    return new Reading(
        attempt.pattern,
        attempt.numbers,
        raw.provisional(attempt.pattern),
        RawRecord.PER_SYMBOL,
        new Reading.Findings(notes, List.of()),
        Optional.of(raw));
  }

  private RawFrontEnd frontEnd(Form form, int record) {
    Signal received = form.received();
    return new RawFrontEnd(
        Views.record(received, record),
        rates,
        isReal(form),
        received.place() + (received.records() > 1 ? ", record " + (record + 1) : ""));
  }

  private static boolean isReal(Form form) {
    return !form.received().isComplex() && !form.sent().isComplex();
  }
}
