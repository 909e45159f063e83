package org.fibair.capture;

import com.typesafe.config.ConfigUtil;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.fibair.api.InputException;
import org.fibair.api.Symbols;
import org.fibair.api.channel.CaptureRating.Draft;
import org.fibair.api.channel.CaptureRating.Workspace;
import org.fibair.api.channel.Pilots;
import org.fibair.api.constellation.Points;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * Writes the campaign of {@code fibair rate}. Each choice is made on the training sequences of a
 * draft, and stands in the campaign, so that it runs again as it is.
 */
final class RatingCampaign {
  private static final String CAMPAIGN =
      """
      launch-power = 0 dBm
      symbols = %s
      sequences { training = %s, test = %s }
      %s
      receivers {
        awgn { detector.type = memoryless, surrogate.type = awgn%6$s }
        sic { detector.type = sic, surrogate.type = %5$s%6$s }
        jdd { detector { type = particle-filter, particles = 256 }, surrogate.type = %5$s%6$s }
      }
      baseline = awgn
      sweep.receivers.sic.detector.stages = %7$s
      """;

  /** The length of the mean of the windows' phasors; below this, the phase wanders by 0.3 rad. */
  private static final double STEADY = 0.955;

  /** A transient may take up this share of a record, and so many tries to find its end. */
  private static final double LONGEST_TRANSIENT = 0.25;

  private static final int TRIES = 12;

  private final CaptureSettings settings;
  private final Workspace workspace;
  private final Reading reading;
  private final Optional<Points> given;
  private final Pilots pilots;

  private int skip;
  private String constellation = "";
  private String recognised = "";

  RatingCampaign(CaptureReader reader, CaptureSettings settings, Workspace workspace) {
    this.settings = settings;
    this.workspace = workspace;
    given = workspace.constellation().filter(Points.class::isInstance).map(Points.class::cast);
    reading = reader.read(settings, given);
    pilots = settings.pilots().orElseGet(this::findPilots);
    skip = settings.values().find(CaptureSettings.SKIP).orElse(0);
  }

  String write() {
    boolean searches = settings.aligns() && settings.values().find(CaptureSettings.SKIP).isEmpty();
    for (int tries = searches ? TRIES : 0; ; tries--) {
      Capture capture = Capture.of(reading, given, pilots, skip, settings.aligns());
      Draft draft = open(capture);
      Replay replay = (Replay) draft.channel();
      if (tries > 0 && skipsTransient(replay, block -> replay.sequence(block).received())) {
        continue;
      }
      EqualizerChoice equalizer = EqualizerChoice.of(workspace, replay, draft.scenario());
      // Interference may have hidden a transient until now.
      if (tries > 0
          && equalizer.gain().filter(gain -> skipsTransient(replay, gain.heldOut())).isPresent()) {
        continue;
      }
      if (searches && skip > 0) {
        workspace.note(
            "Left out the first %s symbols, which are far noisier than the rest, as while an equalizer converges. --skip sets another number."
                .formatted(skip));
      }
      if (!recognised.isEmpty()) {
        workspace.note(recognised);
      }
      String surrogate = workspace.surrogate().orElseGet(() -> surrogate(replay));
      equalizer.note().ifPresent(workspace::note);
      return text(capture, surrogate, equalizer.entry());
    }
  }

  /** Returns whether it found a noisy start, which is left out from then on. */
  private boolean skipsTransient(Replay replay, Function<Block, Symbols> received) {
    Block first = replay.split().training().get(0);
    OptionalInt end =
        replay.alignment().firstToArrive(replay.capture().sent()).equals(first)
            ? Transient.end(replay, first, received)
            : OptionalInt.empty();
    if (end.isEmpty() || end.getAsInt() > LONGEST_TRANSIENT * replay.capture().span()) {
      return false;
    }
    skip = end.getAsInt();
    return true;
  }

  private Pilots findPilots() {
    Signal pattern = reading.numbers().map(PointNumbers::signal).orElse(reading.pattern());
    List<Pilots> found = PilotSearch.find(pattern);
    if (found.isEmpty()) {
      return Pilots.NONE;
    }
    Pilots first = found.get(0);
    if (found.size() > 1) {
      throw new InputException(
          "%s: %s of every %s symbols keep to values of their own, from index %s on. A rate allows for one pilot in a period. Remove them from both sides, or give a shorter period that covers them all with --pilots."
              .formatted(pattern.place(), found.size(), first.period(), first.first()));
    }
    workspace.note(
        "One symbol in %s, from index %s on, is a pilot. The detectors know it, and rates are net of it."
            .formatted(first.period(), first.first()));
    return first;
  }

  /** Plans the campaign so far, after recognising the constellation if there is none. */
  private Draft open(Capture capture) {
    Partition.of(capture.sent(), pilots);
    if (workspace.constellation().isPresent()) {
      return draft(capture);
    }
    Signal payload = Views.divided(capture.payload(), StreamPowers.ofLetters(capture.payload()));
    Support support = Support.of(payload).orElse(null);
    if (support == null) {
      constellation = "constellation.type = gaussian";
      recognised = "The sent symbols are neither points nor rings, and are taken as Gaussian.";
      return draft(capture);
    }
    if (support.size() == 1 && !support.rings()) {
      throw new InputException(
          payload.place() + " is constant. Name the sent symbols with --sent.");
    }
    Probabilities law =
        Probabilities.fit(
            support,
            Redundancy.of(capture, reading.pattern())
                .varianceFactor((long) capture.sent().records() * capture.sent().length()),
            () -> {
              save(support, Probabilities.shares(support.counts()));
              Replay counted = (Replay) draft(capture).channel();
              return counted.symbols().counts(counted.split());
            });
    recognised = law.describe(support, save(support, law.values()));
    if (law.entropyError() > 0) {
      constellation +=
          String.format(Locale.ROOT, "\nchannel.entropy-ci95 = %.4f bit", 2 * law.entropyError());
    }
    return draft(capture);
  }

  private Path save(Support support, double[] probabilities) {
    Path file = workspace.saveConstellation(support.table(probabilities));
    constellation =
        "constellation { type = file, file = " + ConfigUtil.quoteString(file.toString()) + " }";
    return file;
  }

  private Draft draft(Capture capture) {
    return workspace.plan(text(capture, "awgn", ""));
  }

  private String surrogate(Replay replay) {
    Complex sum = Complex.ZERO;
    double magnitudes = 0;
    for (Block block : replay.split().training()) {
      for (int stream = 0; stream < replay.link().streams(); stream++) {
        Segment products =
            replay.received(block, stream).timesConjugate(replay.sent(block, stream));
        for (int from = 0; from < products.length(); from += 4 * Carrier.WINDOW) {
          Complex window =
              products.sum(from, Math.min(products.length(), from + 4 * Carrier.WINDOW));
          sum = sum.add(window);
          magnitudes += window.abs();
        }
      }
    }
    boolean steady =
        reading.raw().isPresent()
            ? !RawRecord.phaseWanders(replay.capture())
            : sum.abs() > STEADY * magnitudes;
    if (replay.link().isReal() || !settings.aligns() || steady) {
      return "cpan";
    }
    workspace.note(
        "The phase wanders, so SIC and JDD assume a laser's random walk, the surrogate wiener. The AWGN receiver does not follow it.");
    return "wiener";
  }

  private String text(Capture capture, String surrogate, String equalizer) {
    Partition partition = Partition.of(capture.sent(), pilots);
    String choices =
        constellation
            + (pilots.exist()
                ? "\nchannel.pilots = \"%s:%s\"".formatted(pilots.period(), pilots.first())
                : "")
            + (skip > 0 ? "\nchannel.skip = " + skip : "");
    return CAMPAIGN.formatted(
        partition.length() * (capture.sent().streams() / settings.polarizations(capture.sent())),
        partition.training(),
        partition.test(),
        choices,
        ConfigUtil.quoteString(surrogate),
        equalizer,
        // The first stage knows nothing of a laser's phase, so it should be a small share.
        IntStream.iterate(
                1,
                n ->
                    n <= 64
                        || (surrogate.equals("wiener")
                            && n <= Math.min(256, partition.length() / 4)),
                n -> 2 * n)
            .boxed()
            .toList());
  }
}
