package org.fibair.capture.frontend;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.capture.frontend.PatternSearch.Anchor;
import org.fibair.io.signal.Signal;

/**
 * Finds the pattern in a record, and the part of the record that it covers. Carrier, symbol rate
 * and dispersion are guessed blindly, and the pattern only picks among the guesses.
 */
final class Acquisition {
  /** How far the clock may be from the blind guess: a bin and a half of the search for the tone. */
  static final double CLOCK_UNCERTAINTY = 4e-4;

  /** Symbols by which a first match may be off, as it is with some dispersion left. */
  static final int DELAY_UNCERTAINTY = 24;

  /** The shortest that matches is used, which keeps it within the first training sequence. */
  private static final int[] FIRST_PROBES = {256, 1024, PatternSearch.LONGEST_PROBE};

  /** Where else to look, as shares of the record. */
  private static final double[] LATER_PLACES = {0.5, 0.25, 0.75, 1};

  /** A spread of half this many symbols still leaves a clear match. */
  private static final double DISPERSION_STEP = 8;

  /** The scan of the dispersion correlates with so many sent symbols in all, for some seconds. */
  private static final int SCAN_BUDGET = 1 << 24;

  private static final int MAX_SCAN_STEPS = 400;

  private final StatedRecord record;
  private final RawSamples raw;
  private final Signal pattern;
  private final int symbols;
  private final PatternSearch search;

  Acquisition(StatedRecord record, Signal pattern) {
    this.record = record;
    this.pattern = pattern;
    raw = record.raw();
    symbols = record.symbols();
    search = new PatternSearch(raw, pattern);
  }

  Optional<AcquiredRecord> acquire(BlindGuesses blind, RawFrontEnd.Effort effort) {
    List<List<Impairments>> guesses = blind.byWiring();
    Optional<Anchor> found = Optional.empty();
    for (int length : FIRST_PROBES) {
      found = found.or(() -> tryGuesses(guesses, 0, length));
    }
    if (effort == RawFrontEnd.Effort.THOROUGH) {
      for (double place : LATER_PLACES) {
        found = found.or(() -> tryGuesses(guesses, place, PatternSearch.LONGEST_PROBE));
      }
      if (found.isEmpty() && !record.real() && !blind.showsDispersion(pattern.length())) {
        found = scanDispersion(guesses);
      }
    }
    return found.map(this::longest).map(this::acquired);
  }

  private AcquiredRecord acquired(Anchor anchor) {
    SymbolRange covered = cover(anchor);
    Impairments found = anchor.impairments();
    return new AcquiredRecord(
        record,
        pattern,
        new SymbolRange(
            Math.floorMod((long) anchor.sent() + covered.start(), pattern.length()),
            covered.length()),
        found.withClock(found.clock().from(covered.start())),
        anchor.match().strength() / anchor.length());
  }

  /** A wrong wiring matches half as well as the right one, so all are tried together. */
  private Optional<Anchor> tryGuesses(List<List<Impairments>> guesses, double place, int length) {
    for (int rank = 0; rank < guesses.stream().mapToInt(List::size).max().orElseThrow(); rank++) {
      int at = rank;
      List<Impairments> wirings =
          guesses.stream().map(own -> own.get(Math.min(at, own.size() - 1))).toList();
      if (wirings.stream().anyMatch(guess -> probe(guess, place, length).match().isSignificant())) {
        return wirings.stream().map(guess -> sharpen(guess, place, length)).reduce(Anchor::or);
      }
    }
    return Optional.empty();
  }

  /** Pulses without roll-off have no clock tone, so every dispersion is tried, outward. */
  private Optional<Anchor> scanDispersion(List<List<Impairments>> guesses) {
    List<Impairments> wirings = guesses.stream().map(own -> own.get(0).withDispersion(0)).toList();
    int steps = Math.min(MAX_SCAN_STEPS, SCAN_BUDGET / pattern.length());
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(step -> DISPERSION_STEP * (step % 2 == 0 ? step / 2 : -(step + 1) / 2))
        .filter(dispersion -> Math.abs(dispersion) < symbols / 2.0)
        .mapToObj(d -> probe(wirings.get(0).withDispersion(d), 0, PatternSearch.LONGEST_PROBE))
        .filter(anchor -> anchor.match().isSignificant())
        .findFirst()
        .map(first -> first.impairments().dispersion())
        .flatMap(
            d ->
                wirings.stream()
                    .map(w -> sharpen(w.withDispersion(d), 0, PatternSearch.LONGEST_PROBE))
                    .reduce(Anchor::or));
  }

  /** A long probe also matches with much dispersion left, which short pieces of training do not. */
  private Anchor sharpen(Impairments guess, double place, int length) {
    Anchor best = probe(guess, place, length);
    for (double step = 2 * DISPERSION_STEP;
        !record.real() && length > FIRST_PROBES[0] && step >= 2; ) {
      Anchor centre = best;
      // The anchor may be the conjugate of the guess, and then has the opposite dispersion.
      boolean mirrored = !centre.impairments().iq().equals(guess.iq());
      double dispersion = (mirrored ? -1 : 1) * centre.impairments().dispersion();
      best =
          centre
              .or(probe(guess.withDispersion(dispersion - step), place, length))
              .or(probe(guess.withDispersion(dispersion + step), place, length));
      step /= best.match().equals(centre.match()) ? 2 : 1;
    }
    return best;
  }

  private Anchor probe(Impairments guess, double place, int longest) {
    int guard = Math.min(symbols / 4, guard(guess));
    int length = Math.min(longest, symbols - 2 * guard);
    return search.locate(
        guess, guard + (int) (place * (symbols - 2 * guard - length)), length, !record.real());
  }

  /** Symbols at either end of the record whose pulses reach beyond it. */
  private static int guard(Impairments impairments) {
    return DELAY_UNCERTAINTY + (int) (0.6 * Math.abs(impairments.dispersion()));
  }

  /** Returns the symbols that the pattern accounts for, counted from the anchor's first. */
  private SymbolRange cover(Anchor anchor) {
    SymbolRange whole = whole(anchor);
    SymbolRange period = period(anchor);
    boolean before =
        period.start() > whole.start() && continues(anchor, whole.start(), period.start(), true);
    boolean after =
        period.end() < whole.end() && continues(anchor, period.end(), whole.end(), false);
    boolean loops = before || after;
    // A remainder too short to check belongs to a pattern that loops on its other side.
    int start =
        before || (loops && period.start() - whole.start() < RawFrontEnd.MIN_SYMBOLS)
            ? whole.start()
            : period.start();
    int end =
        after || (loops && whole.end() - period.end() < RawFrontEnd.MIN_SYMBOLS)
            ? whole.end()
            : period.end();
    return new SymbolRange(start, end - start);
  }

  /**
   * Returns the anchor of the next period instead, if a gap precedes it and more of it is there.
   */
  private Anchor longest(Anchor anchor) {
    SymbolRange covered = cover(anchor);
    int left = whole(anchor).end() - covered.end();
    if (left <= covered.length() || covered.length() >= pattern.length()) {
      return anchor;
    }
    int length = Math.min(Math.min(left, pattern.length()) / 2, PatternSearch.LONGEST_PROBE);
    Anchor next = search.locate(anchor.impairments(), covered.end() + length, length, false);
    return next.match().isSignificant() && cover(next).length() > covered.length() ? next : anchor;
  }

  private SymbolRange whole(Anchor anchor) {
    SymbolClock clock = anchor.impairments().clock();
    double shrunk = (1 - CLOCK_UNCERTAINTY) / clock.ratio();
    int guard = guard(anchor.impairments());
    int start = Math.min(0, (int) ((raw.start() - clock.sampleAt(0)) * shrunk) + guard);
    return new SymbolRange(start, (int) ((raw.end() - clock.sampleAt(0)) * shrunk) - guard - start);
  }

  /** Returns what the record holds of the period in which the anchor's middle lies. */
  private SymbolRange period(Anchor anchor) {
    SymbolRange whole = whole(anchor);
    int middle = anchor.length() / 2;
    int first = middle - (anchor.sent() + middle) % pattern.length();
    int start = Math.max(whole.start(), first);
    return new SymbolRange(
        start, (int) Math.min(whole.end(), (long) first + pattern.length()) - start);
  }

  /** Whether the symbols next to a period are those of a pattern that loops without a gap. */
  private boolean continues(Anchor anchor, int from, int to, boolean atEnd) {
    int length = Math.min(to - from, PatternSearch.LONGEST_PROBE);
    if (length < RawFrontEnd.MIN_SYMBOLS / 4) {
      return false;
    }
    int first = atEnd ? to - length : from;
    int inside = atEnd ? to : from - Math.min(length, pattern.length());
    Anchor beyond = search.locate(anchor.impairments(), first, length, false);
    Anchor within =
        search.locate(anchor.impairments(), inside, Math.min(length, pattern.length()), false);
    // Measured against a neighbour, so that the clock's error does not count.
    Anchor reference = within.match().isSignificant() ? within : anchor;
    double distance =
        (beyond.impairments().clock().sampleAt(0) - reference.impairments().clock().sampleAt(0))
            / anchor.impairments().clock().ratio();
    double slip = Math.IEEEremainder(beyond.sent() - reference.sent() - distance, pattern.length());
    return beyond.match().isSignificant()
        && Math.abs(slip) < DELAY_UNCERTAINTY / 4.0 + CLOCK_UNCERTAINTY * Math.abs(distance);
  }
}
