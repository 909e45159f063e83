package org.fibair.capture.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a record shows of its carrier, symbol rate and dispersion without any sent symbol. */
final class BlindGuesses {
  private static final int TONE_BLOCK = 4096;

  /** In cycles per block: 2000 ppm. */
  private static final int TONE_REACH = 8;

  /** The spectrum's width is taken to show the symbol rate within this many cycles per block. */
  private static final int WIDTH_REACH = 128;

  /** In standard deviations, for a tone among that many more. */
  private static final double CERTAIN_TONE = 12;

  private final StatedRecord record;
  private final RawSamples raw;
  private final List<List<Impairments>> byWiring;

  BlindGuesses(StatedRecord record) {
    this.record = record;
    raw = record.raw();
    List<Impairments> wirings = new ArrayList<>(List.of(at(record.rates().ratio())));
    if (!record.real() && raw.streams() == 2) {
      wirings.add(wirings.get(0).withIq(List.of(IqError.NONE, IqError.NONE.flipped())));
    }
    byWiring = wirings.stream().map(this::guesses).toList();
  }

  /** Returns guesses, the likeliest first, for each way that the Q inputs may have been wired. */
  List<List<Impairments>> byWiring() {
    return byWiring;
  }

  private Impairments at(double ratio) {
    return Impairments.none(raw.streams(), SymbolClock.steady(raw.start(), ratio));
  }

  private List<Impairments> guesses(Impairments wiring) {
    int symbols = record.symbols();
    int block = Math.min(TONE_BLOCK, Integer.highestOneBit(symbols));
    List<Impairments> guesses = new ArrayList<>();
    for (double carrier : carriers(wiring)) {
      Impairments centred = wiring.shifted(carrier);
      ClockTone.find(raw, centred, symbols, block, TONE_REACH * block / TONE_BLOCK)
          .or(() -> ClockTone.find(raw, centred, symbols, 8 * TONE_BLOCK, TONE_REACH))
          .ifPresent(
              tone ->
                  guesses.add(
                      centred
                          .withDispersion(record.real() ? 0 : tone.dispersion())
                          .withClock(at(wiring.clock().ratio() / tone.rate()).clock())));
      guesses.add(centred);
    }
    guesses.add(wiring);
    return guesses.stream().distinct().toList();
  }

  private List<Double> carriers(Impairments wiring) {
    return record.real() ? List.of(0.0) : new PowerSpectrum(raw, wiring).carriers();
  }

  /** Measures the symbol rate without the given one, to tell a wrong rate from unrelated data. */
  String advice() {
    String sameTransmission = "Check that both come from one transmission";
    String rightRates = sameTransmission + ", and that --symbol-rate and --sample-rate are right";
    OptionalDouble width = new PowerSpectrum(raw, at(record.rates().ratio())).width();
    Optional<Double> measured = toneNear(1);
    if (measured.isEmpty() && width.isPresent()) {
      measured = toneNear(width.getAsDouble());
    }
    if (measured.isEmpty()) {
      return width.isEmpty()
          ? rightRates + "."
          : "%s: the spectrum's width suggests about %s, and %s was given."
              .formatted(rightRates, rate(width.getAsDouble(), 3), rate(1, 4));
    }
    if (Math.abs(measured.get() - 1) < 1e-3) {
      return "Its symbol rate is as given. " + sameTransmission + ".";
    }
    return String.format(
        Locale.ROOT,
        "Its clock shows %s, not %s. Correct --symbol-rate, or else --sample-rate.",
        rate(measured.get(), 4),
        rate(1, 4));
  }

  /** Returns the symbol rate near some multiple of the given one, as such a multiple. */
  private Optional<Double> toneNear(double multiple) {
    double given = record.rates().ratio();
    double ratio = Math.max(1, given / multiple);
    Impairments centred = at(ratio).shifted(carriers(at(ratio)).get(0));
    int symbols = (int) Math.min(4 * TONE_BLOCK, (raw.end() - raw.start()) / ratio);
    int block =
        Math.min(TONE_BLOCK, Integer.highestOneBit(Math.max(RawFrontEnd.MIN_SYMBOLS, symbols)));
    return ClockTone.find(raw, centred, symbols, block, WIDTH_REACH * block / TONE_BLOCK)
        .filter(tone -> tone.strength() > CERTAIN_TONE)
        .map(tone -> tone.rate() * given / ratio);
  }

  private String rate(double multiple, int digits) {
    return ImpairmentReport.withPrefix(multiple * record.rates().symbolRate(), "Bd", digits);
  }
}
