package org.fibair.capture;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.fibair.api.channel.Pilots;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.io.signal.Signal;
import org.fibair.io.signal.SignalPair;

/** The keys of the channel {@code capture}, and their values. */
record CaptureSettings(Settings values) {
  enum Align {
    AUTO,
    OFF
  }

  static final Setting<Path> FILE =
      Setting.file(
          "file", "The symbols, as .npz, .npy, .mat, HDF5, SigMF, raw binary or delimited text.");
  static final Setting<Path> RECEIVED_FILE =
      Setting.file("received-file", "A second file, for the received symbols.")
          .optional("they are in the first");
  static final Setting<String> SENT =
      Setting.text(
              "sent",
              "The variable or column of the sent symbols; \"a,b\" for I and Q, \"a; b\" for two"
                  + " polarizations.")
          .optional("found by its name");
  static final Setting<String> RECEIVED =
      Setting.text("received", "The same for the received symbols.").optional("found by its name");
  static final Setting<Integer> POLARIZATIONS =
      Setting.integer("polarizations", "With 1, a matrix of two rows or columns is two records.")
          .atLeast(1)
          .atMost(2)
          .optional("2 if the file has two streams");
  static final Setting<Align> ALIGN =
      Setting.choice(
              "align",
              Align.class,
              "With auto, samples per symbol, delay, scale, offset, rotation, frequency offset, conjugation and swapped"
                  + " polarizations are found on the training part and undone. With off, the values"
                  + " are used as they stand, in √W.")
          .byDefault("auto");
  static final Setting<Double> SYMBOL_RATE =
      Setting.quantity(
              "symbol-rate", "GBd", "With a sample rate, sends a raw record through the front end.")
          .above(0)
          .optional("a whole number of samples per symbol");
  static final Setting<Double> SAMPLE_RATE =
      Setting.quantity("sample-rate", "GHz", "Received samples per second.")
          .above(0)
          .optional("from a time column or the file's metadata");
  static final Setting<Boolean> INTERLEAVED =
      Setting.toggle("interleaved", "Whether I and Q alternate in real arrays.")
          .optional("found from the values");
  static final Setting<String> PILOTS =
      Setting.text(
              "pilots",
              "\"PERIOD\" or \"PERIOD:FIRST\": every PERIOD-th sent symbol from index FIRST, counted from 0, is known and carries no information. Or off.")
          .optional("none, and a warning if there seem to be some");
  static final Setting<Integer> SKIP =
      Setting.integer("skip", "Symbols to leave out at the start of each received record.")
          .atLeast(0)
          .optional("none");

  static final Setting<Double> ENTROPY_CI95 =
      Setting.quantity(
              "entropy-ci95",
              "bit",
              "Half width of the 95% interval of the constellation's entropy, if its probabilities were estimated. It widens the interval of every rate.")
          .atLeast(0)
          .optional("they are exact");

  static final List<Setting<?>> ALL =
      List.of(
          FILE,
          RECEIVED_FILE,
          SENT,
          RECEIVED,
          POLARIZATIONS,
          ALIGN,
          SYMBOL_RATE,
          SAMPLE_RATE,
          INTERLEAVED,
          PILOTS,
          SKIP,
          ENTROPY_CI95);

  private static final Pattern PERIOD = Pattern.compile(" *(\\d{1,9}) *(?:: *(\\d{1,9}) *)?");

  SignalPair.Source source() {
    Path file = values.get(FILE);
    return new SignalPair.Source(
        file,
        values.find(RECEIVED_FILE).orElse(file),
        values.find(SENT).orElse(""),
        values.find(RECEIVED).orElse(""),
        values.find(POLARIZATIONS).orElse(0) == 1);
  }

  boolean aligns() {
    return values.get(ALIGN) == Align.AUTO;
  }

  /** Unless the user says otherwise, only two streams are a pair. */
  int polarizations(Signal sent) {
    int polarizations = values.find(POLARIZATIONS).orElse(sent.streams() == 2 ? 2 : 1);
    if (sent.streams() % polarizations != 0) {
      throw new InputException(
          values.message(POLARIZATIONS, "does not fit " + sent + ". Remove it."));
    }
    return polarizations;
  }

  /** Returns nothing if the key is absent. */
  Optional<Pilots> pilots() {
    return values.find(PILOTS).map(this::parse);
  }

  private Pilots parse(String text) {
    if (text.matches("(?i)off|none|false|0")) {
      return Pilots.NONE;
    }
    Matcher parts = PERIOD.matcher(text);
    int period = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
    int first = period == 0 || parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
    if (period < 2 || first >= period) {
      throw new InputException(
          values.message(
              PILOTS,
              "names no pilots. Write a period of 2 or more, such as 32, or with the first pilot's index below it, such as \"32:5\"; or off."));
    }
    return new Pilots(period, first);
  }
}
