package org.fibair.capture;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.channel.CaptureRating;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelContext;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.Pilots;
import org.fibair.api.channel.SequenceId.Role;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.io.signal.Signal;

/** Provides the channel {@code capture}, and the campaign of {@code fibair rate}. */
public final class CapturePlugin implements ChannelPlugin, CaptureRating {
  /** Sent symbols whose power is off by this share and by five standard errors are not in √W. */
  private static final double POWER_TOLERANCE = 0.02;

  private final CaptureReader reader = new CaptureReader();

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
    return CaptureSettings.ALL;
  }

  @Override
  public List<Path> furtherFiles(Settings settings) {
    return CaptureReader.companions(new CaptureSettings(settings).source());
  }

  @Override
  public String campaign(Settings settings, Workspace workspace) {
    return new RatingCampaign(reader, new CaptureSettings(settings), workspace).write();
  }

  @Override
  public Channel create(Settings values, ChannelContext context) {
    CaptureSettings settings = new CaptureSettings(values);
    Constellation constellation = context.constellation();
    Optional<Points> points =
        Optional.of(constellation).filter(Points.class::isInstance).map(Points.class::cast);
    Pilots pilots = settings.pilots().orElse(Pilots.NONE);
    boolean auto = settings.aligns();
    Reading reading = reader.read(settings, points);
    Capture capture =
        Capture.of(reading, points, pilots, values.find(CaptureSettings.SKIP).orElse(0), auto);
    Signal sent = capture.sent();
    int polarizations = settings.polarizations(sent);
    Split planned = split(values, context, capture, sent.streams() / polarizations);
    double power = context.launchPower() / sent.streams();
    if (!auto) {
      requirePower(capture, planned, power, constellation.kurtosis());
    }
    if (reading.raw().isPresent()) {
      capture = reading.raw().get().fitted(capture, planned);
    }
    boolean searches = auto && reading.raw().isEmpty();
    CaptureAlignment alignment =
        searches
            ? Aligner.align(sent, capture.received(), planned, pilots)
            : CaptureAlignment.none(planned, sent.streams());
    Split split = alignment.split();
    SentSymbols symbols = SentSymbols.match(capture, split, constellation, power, auto);
    Link.Builder link =
        Link.builder(polarizations, split.length(), symbols.powers(power))
            .whyNoPhase("a capture tells nothing about its link")
            .measured(auto)
            .entropyHalfWidth(
                entropyHalfWidth(
                    settings,
                    constellation,
                    (long) split.training().size() * split.length() * sent.streams()))
            .pilots(pilots)
            .real(symbols.isReal() && !capture.received().isComplex())
            .samplesPerSymbol(capture.perSymbol());
    values.find(CaptureSettings.SYMBOL_RATE).ifPresent(link::symbolRate);
    capture
        .findings()
        .parameters()
        .forEach(found -> link.parameter(found.name(), found.value(), found.unit()));
    if (searches) {
      alignment.addParameters(link);
    }
    Replay replay =
        new Replay(
            capture, alignment, symbols, link.build(), Redundancy.of(capture, reading.pattern()));
    context.note(
        "Read the sent %s and the received %s: %s training and %s test sequences of %s symbols."
            .formatted(
                reading.pattern(),
                reading.raw().map(RawRecord::received).orElse(reading.samples()),
                split.training().size(),
                split.test().size(),
                split.length()));
    report(replay, settings, context, power);
    return replay;
  }

  private static void report(
      Replay replay, CaptureSettings settings, ChannelContext context, double power) {
    Link link = replay.link();
    Audit audit = new Audit(replay, context::warn);
    audit.checkEntropy(context.constellation(), power);
    if (settings.pilots().isEmpty()) {
      audit.checkPilots();
    }
    replay.capture().findings().notes().forEach(context::note);
    if (IntStream.range(0, link.streams()).anyMatch(s -> link.power(s) != power)) {
      context.note(
          IntStream.range(0, link.streams())
              .mapToObj(
                  s -> String.format(Locale.ROOT, "%+.2f", 10 * Math.log10(link.power(s) / power)))
              .collect(
                  Collectors.joining(
                      ", ", "The sent streams have unequal powers: ", " dB from their mean.")));
    }
    if (settings.aligns()) {
      replay.alignment().describe().forEach(context::note);
      AlignmentAudit alignment = new AlignmentAudit(replay, context);
      alignment.checkTestBlocks();
      if (settings.values().find(CaptureSettings.SKIP).isEmpty()) {
        alignment.checkStart();
      }
      if (link.entropyHalfWidth() > 0) {
        context.note(
            String.format(
                Locale.ROOT,
                "The sent power or probabilities are estimated from the training part. That adds ±%.3f bit to the interval of every rate, but not of differences between receivers.",
                link.entropyHalfWidth()));
      }
    }
  }

  /** A density's entropy holds log₂ of the power, which only the training symbols tell. */
  private static double entropyHalfWidth(
      CaptureSettings settings, Constellation constellation, long trainingSymbols) {
    return settings.aligns() && !(constellation instanceof Points || constellation instanceof Rings)
        ? 2 * Math.sqrt((constellation.kurtosis() - 1) / trainingSymbols) / Math.log(2)
        : settings.values().find(CaptureSettings.ENTROPY_CI95).orElse(0.0);
  }

  private static Split split(
      Settings settings, ChannelContext context, Capture capture, int subcarriers) {
    Signal sent = capture.sent();
    int frame = Math.max(1, capture.pilots().period());
    int length = Math.max(1, context.symbols() / subcarriers / frame) * frame;
    int training = context.sequences(Role.TRAINING);
    int test = context.sequences(Role.TEST);
    int perRecord = sent.length() / length;
    long available = (long) perRecord * sent.records();
    if (available < (long) training + test) {
      throw new InputException(
          settings.message(
              CaptureSettings.FILE,
              ("has too few symbols: %s gives %s sequences of %s, and the campaign asks for %s to"
                      + " train and %s to test. Lower symbols or sequences.")
                  .formatted(sent, available, length, training, test)));
    }
    if (settings.get(CaptureSettings.ALIGN) == CaptureSettings.Align.OFF) {
      return Split.inOrder(perRecord, length, training, test);
    }
    if (training == 0 || length < Aligner.MIN_BLOCK) {
      throw new InputException(
          settings.message(
              CaptureSettings.ALIGN,
              "needs a training sequence of at least "
                  + Aligner.MIN_BLOCK
                  + " symbols. Raise sequences.training or symbols, or write align = off."));
    }
    return Split.spread(perRecord, length, training, test);
  }

  private static void requirePower(Capture capture, Split split, double power, double kurtosis) {
    Signal sent = capture.sent();
    double measured = SentSymbols.meanPower(sent, split.test(), split.length(), capture.pilots());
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
