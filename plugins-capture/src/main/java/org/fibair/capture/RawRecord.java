package org.fibair.capture;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fibair.api.InputException;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Settings;
import org.fibair.io.signal.SignalPair;
import org.fibair.io.signal.TimeAxis;

/**
 * A record from an instrument whose clock is not the symbols'.
 *
 * @param symbolRate in Bd
 * @param sampleRate in Hz
 */
record RawRecord(double symbolRate, double sampleRate) {
  /** A ratio this close to a whole number may be one. */
  private static final double WHOLE = 1e-4;

  /** Returns nothing for a record at one sample per symbol, or at a ratio that nobody stated. */
  static Optional<RawRecord> of(SignalPair pair, Settings settings) {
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
    if (ratio < 1 - WHOLE) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: --symbol-rate %.6g GBd is above the sample rate of %.6g GHz. A record needs at least one sample for each symbol.",
              pair.received().place(),
              symbolRate.get() / 1e9,
              sampleRate.get() / 1e9));
    }
    return ratio < 1 + WHOLE
        ? Optional.empty()
        : Optional.of(new RawRecord(symbolRate.get(), sampleRate.get()));
  }

  Reading read(List<Form> forms, Optional<Points> points) {
    double ratio = sampleRate / symbolRate;
    return Reading.search(forms, points)
        .filter(reading -> Math.abs(reading.perSymbol() / ratio - 1) < WHOLE)
        .orElseThrow(() -> Aligner.unrelated(forms.get(0).sent(), forms.get(0).received(), ""));
  }
}
