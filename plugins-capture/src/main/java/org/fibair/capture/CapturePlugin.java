package org.fibair.capture;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.fibair.api.InputException;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.SequenceId.Role;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.capture.Memory.Findings;
import org.fibair.io.capture.Capture;
import org.fibair.io.capture.Signal;

/** Provides the channel {@code capture}. */
public final class CapturePlugin implements ChannelPlugin {
  private enum Align {
    AUTO,
    OFF
  }

  private static final Setting<Path> FILE =
      Setting.file("file", "The symbols, as .npz, .npy, .mat or delimited text.");
  private static final Setting<Path> RECEIVED_FILE =
      Setting.file("received-file", "A second file, for the received symbols.")
          .optional("they are in the first");
  private static final Setting<String> SENT =
      Setting.text(
              "sent",
              "The variable or column of the sent symbols; \"a,b\" for I and Q, \"a; b\" for two"
                  + " polarizations.")
          .optional("found by its name");
  private static final Setting<String> RECEIVED =
      Setting.text("received", "The same for the received symbols.").optional("found by its name");
  private static final Setting<Integer> POLARIZATIONS =
      Setting.integer("polarizations", "With 1, a matrix of two rows or columns is two records.")
          .atLeast(1)
          .atMost(2)
          .optional("2 if the file has two streams");
  private static final Setting<Align> ALIGN =
      Setting.choice(
              "align",
              Align.class,
              "With auto, delay, scale, rotation, frequency offset, conjugation and swapped"
                  + " polarizations are found on the training part and undone. With off, the values"
                  + " are used as they stand, in √W.")
          .byDefault("auto");

  /** Sent symbols whose power is off by this share and by five standard errors are not in √W. */
  private static final double POWER_TOLERANCE = 0.02;

  private final Memory memory = new Memory();

  @Override
  public String name() {
    return "capture";
  }

  @Override
  public String description() {
    return "Sent and received symbols from a file: a measurement, or another simulator's output.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE, RECEIVED_FILE, SENT, RECEIVED, POLARIZATIONS, ALIGN);
  }

  @Override
  public Channel create(Settings settings, ChannelContext context) {
    Path file = settings.get(FILE);
    Capture capture =
        Capture.read(
            new Capture.Source(
                file,
                settings.find(RECEIVED_FILE).orElse(file),
                settings.find(SENT).orElse(""),
                settings.find(RECEIVED).orElse(""),
                settings.find(POLARIZATIONS).orElse(0) == 1));
    return memory.recall(
        List.of(capture, settings.get(ALIGN), settings.find(POLARIZATIONS)),
        context,
        findings -> replay(capture, settings, context, findings));
  }

  private static Replay replay(
      Capture capture, Settings settings, ChannelContext context, Findings findings) {
    Signal sent = capture.sent();
    int polarizations = settings.find(POLARIZATIONS).orElse(sent.usualPolarizations());
    if (sent.streams() % polarizations != 0) {
      throw new InputException(
          settings.message(POLARIZATIONS, "does not fit " + sent + ". Remove it."));
    }
    boolean auto = settings.get(ALIGN) == Align.AUTO;
    Split planned = split(settings, context, sent, sent.streams() / polarizations);
    double power = context.launchPower() / sent.streams();
    if (!auto) {
      requirePower(sent, planned, power, context.constellation().kurtosis());
    }
    Alignment alignment =
        auto ? Aligner.align(capture, planned) : Alignment.none(planned, sent.streams());
    Split split = alignment.split();
    double[] powers = new double[sent.streams()];
    Arrays.fill(powers, power);
    Link.Builder link =
        Link.builder(polarizations, split.length(), powers)
            .whyNoPhase("a capture tells nothing about its link");
    if (auto) {
      alignment.addParameters(link);
    }
    SentSymbols symbols = SentSymbols.match(sent, split, context.constellation(), power, auto);
    Replay replay = new Replay(capture, alignment, symbols, link.build());
    Audit audit = new Audit(replay, findings.warnings()::add);
    audit.checkEntropy(context.constellation(), power);
    findings
        .notes()
        .add(
            "Read the sent %s and the received %s: %s training and %s test sequences of %s symbols."
                .formatted(
                    sent,
                    capture.received(),
                    split.training().size(),
                    split.test().size(),
                    split.length()));
    if (auto) {
      alignment.describe().forEach(findings.notes()::add);
      audit.checkAlignment();
      noteEstimatedPower(
          context.constellation(),
          findings,
          (long) split.training().size() * split.length() * sent.streams());
    }
    return replay;
  }

  /** A density's entropy holds log₂ of the power, which only the training symbols tell. */
  private static void noteEstimatedPower(
      Constellation constellation, Findings findings, long symbols) {
    if (!(constellation instanceof Points || constellation instanceof Rings)) {
      findings
          .notes()
          .add(
              String.format(
                  Locale.ROOT,
                  "The sent power is estimated from the training part, which makes every rate uncertain"
                      + " by ±%.3f bit beyond its interval. Differences between receivers are not.",
                  2 * Math.sqrt((constellation.kurtosis() - 1) / symbols) / Math.log(2)));
    }
  }

  private static Split split(
      Settings settings, ChannelContext context, Signal sent, int subcarriers) {
    int length = Math.max(1, context.symbols() / subcarriers);
    int training = context.sequences(Role.TRAINING);
    int test = context.sequences(Role.TEST);
    int perRecord = sent.length() / length;
    long available = (long) perRecord * sent.records();
    if (available < (long) training + test) {
      throw new InputException(
          settings.message(
              FILE,
              ("has too few symbols: %s gives %s sequences of %s, and the campaign asks for %s to"
                      + " train and %s to test. Lower symbols or sequences.")
                  .formatted(sent, available, length, training, test)));
    }
    if (settings.get(ALIGN) == Align.OFF) {
      return Split.inOrder(perRecord, length, training, test);
    }
    if (training == 0 || length < Aligner.MIN_BLOCK) {
      throw new InputException(
          settings.message(
              ALIGN,
              "needs a training sequence of at least "
                  + Aligner.MIN_BLOCK
                  + " symbols. Raise sequences.training or symbols, or write align = off."));
    }
    return Split.spread(perRecord, length, training, test);
  }

  private static void requirePower(Signal sent, Split split, double power, double kurtosis) {
    double measured = SentSymbols.meanPower(sent, split.test(), split.length());
    double count = (double) split.test().size() * split.length() * sent.streams();
    if (Math.abs(measured / power - 1)
        > POWER_TOLERANCE + 5 * Math.sqrt(Math.max(0, kurtosis - 1) / count)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s: read in √W, the sent symbols have %.2f dBm, not the launch power of %.2f dBm."
                  + " Change launch-power, or write align = auto.",
              sent.place(),
              dbm(measured * sent.streams()),
              dbm(power * sent.streams())));
    }
  }

  private static double dbm(double watts) {
    return 10 * Math.log10(watts) + 30;
  }
}
