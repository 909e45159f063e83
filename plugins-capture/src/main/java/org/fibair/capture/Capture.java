package org.fibair.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.channel.Pilots;
import org.fibair.api.constellation.Points;
import org.fibair.capture.Carrier.Run;
import org.fibair.capture.PatternLayout.Stretch;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * Sent symbols and the samples that arrived of them, of one length and roughly in step.
 *
 * @param samples {@code perSymbol} for each symbol
 * @param received the sample at each symbol
 * @param layout where these lie in the file's arrays
 * @param span symbols in a received record, those left out included
 */
record Capture(
    Signal sent,
    Signal samples,
    Signal received,
    PatternLayout layout,
    int span,
    Pilots pilots,
    Reading.Findings findings) {

  /** A constellation whose mean is further than this from zero has its offset on purpose. */
  private static final double CENTRED = 0.25;

  /** Training symbols that suffice to place point numbers. */
  private static final int LABELLED_SYMBOLS = 1 << 18;

  /**
   * Cuts a reading to the symbols that arrived.
   *
   * @param points the campaign's constellation
   * @param aligns whether to look for them, or take the values as they stand
   */
  static Capture of(
      Reading reading, Optional<Points> points, Pilots pilots, int skip, boolean aligns) {
    Signal pattern = reading.pattern();
    int perSymbol = reading.perSymbol();
    int span = reading.samples().length() / perSymbol;
    PatternLayout layout =
        (aligns ? locate(reading, skip) : PatternLayout.oneToOne(pattern))
            .skipping(skip, pattern.length());
    layout = pilots.exist() ? layout.inStepWith(pilots.period(), pattern.length()) : layout;
    if (layout.length() < (aligns && skip > 0 ? Aligner.MIN_BLOCK : 1)) {
      throw new InputException(
          "%s has too few symbols after skipping %s of %s. Lower --skip."
              .formatted(reading.samples().place(), skip, span));
    }
    List<String> notes = new ArrayList<>(reading.findings().notes());
    Signal samples = layout.received(reading.samples());
    Signal sent = layout.sent(pattern);
    if (aligns && reading.raw().isEmpty()) {
      describe(reading, layout, notes);
      Cleaning cleaning = Cleaning.of(samples, perSymbol);
      samples = cleaning.signal();
      if (cleaning.wild() > 0) {
        notes.add(
            "Set %s wild sample%s to zero, far outside the others."
                .formatted(cleaning.wild(), cleaning.wild() > 1 ? "s" : ""));
      }
    }
    Signal received = Views.decimated(samples, 0, perSymbol);
    if (reading.numbers().isPresent()) {
      PointNumbers numbers = reading.numbers().get();
      Signal arrived = layout.sent(numbers.signal());
      Centroids seen =
          numbers.centroids(trainingRuns(arrived, sent, received, pilots), !received.isComplex());
      PointNumbering labelling = PointNumbering.choose(numbers, seen, points);
      notes.add("The sent values are whole numbers, and stand for " + labelling.name() + ".");
      sent = Views.mapped(arrived, labelling.points());
    } else if (aligns && points.map(Capture::isCentred).orElse(true)) {
      sent = centred(sent, received.isComplex());
    }
    return new Capture(
        sent,
        samples,
        received,
        layout,
        span,
        pilots,
        new Reading.Findings(notes, reading.findings().parameters()));
  }

  int perSymbol() {
    return layout.perSymbol();
  }

  /** Returns the sent symbols that carry information. */
  Signal payload() {
    return Views.withoutPilots(sent, pilots);
  }

  private static PatternLayout locate(Reading reading, int skip) {
    if (reading.raw().isPresent()) {
      return reading.raw().get().layout();
    }
    Signal pattern = reading.pattern();
    boolean equal = reading.perSymbol() == 1 && pattern.length() == reading.samples().length();
    if (equal && skip == 0 && reading.numbers().isEmpty()) {
      return PatternLayout.oneToOne(pattern);
    }
    return Locator.layout(pattern, reading.samples(), reading.perSymbol())
        .or(
            () ->
                Optional.of(PatternLayout.oneToOne(pattern))
                    .filter(any -> equal && reading.numbers().isEmpty()))
        .orElseThrow(
            () ->
                Aligner.unrelated(
                    pattern, reading.samples(), pattern.records() > 1 ? " in every record" : ""));
  }

  private static void describe(Reading reading, PatternLayout layout, List<String> notes) {
    Stretch first = layout.stretches().get(0);
    int pattern = reading.pattern().length();
    if (layout.perSymbol() > 1
        || layout.length() != pattern
        || reading.samples().length() != pattern
        || first.symbol() > 0) {
      notes.add(
          String.format(
              Locale.ROOT,
              "Found %,d symbols at %d sample%s each, from sample %,d on. They start at symbol %,d of the %,d sent%s.",
              layout.length(),
              layout.perSymbol(),
              layout.perSymbol() > 1 ? "s" : "",
              first.sample(),
              first.symbol(),
              pattern,
              first.symbol() + layout.length() > pattern ? ", which loop" : ""));
    }
  }

  /** Pairs point numbers with received values in the blocks that {@code fibair rate} trains on. */
  private static List<Run> trainingRuns(
      Signal numbers, Signal rough, Signal received, Pilots pilots) {
    Split split = Partition.of(rough, pilots).split(rough);
    CaptureAlignment alignment = Aligner.align(rough, received, split, pilots);
    int length = alignment.split().length();
    List<Block> blocks =
        alignment.split().training().stream()
            .limit(Math.max(1, LABELLED_SYMBOLS / length / rough.streams()))
            .toList();
    List<Segment> sent =
        IntStream.range(0, rough.streams())
            .mapToObj(
                s ->
                    Segment.joined(
                        blocks.stream()
                            .map(b -> Segment.of(rough, b.record(), s, b.start(), length))
                            .toList()))
            .toList();
    List<Run> runs = new ArrayList<>();
    for (int stream = 0; stream < rough.streams(); stream++) {
      int own = stream;
      Segment values =
          Segment.joined(
              blocks.stream().map(block -> alignment.received(received, block, own)).toList());
      KnownInterference.cancel(values, sent, stream);
      for (int k = 0; k < blocks.size(); k++) {
        Block block = blocks.get(k);
        runs.add(
            new Run(
                block.start(),
                Segment.of(numbers, block.record(), stream, block.start(), length),
                values.range(k * length, (k + 1) * length)));
      }
    }
    return runs;
  }

  private static boolean isCentred(Points points) {
    Segment all = Shapes.of(points);
    return all.sum(0, all.length()).abs() / all.length() < CENTRED;
  }

  /** Takes the offset off levels such as 0, 85, 170, 255, or 0…3 in both I and Q. */
  private static Signal centred(Signal sent, boolean coherent) {
    Signal head = Views.head(sent);
    Segment x = Segment.of(head, 0, 0, 0, head.length());
    DoubleSummaryStatistics re = Arrays.stream(x.re()).summaryStatistics();
    DoubleSummaryStatistics im = Arrays.stream(x.im()).summaryStatistics();
    double middleRe = (re.getMin() + re.getMax()) / 2;
    double middleIm = (im.getMin() + im.getMax()) / 2;
    boolean levels =
        re.getMin() >= 0 && im.getMin() >= 0 && (!coherent || im.getMax() > im.getMin());
    return levels && re.getMax() > re.getMin()
        ? sent.view(
            sent.shape(),
            (r, s, i) -> sent.re(r, s, i) - middleRe,
            sent.isComplex() ? (r, s, i) -> sent.im(r, s, i) - middleIm : null)
        : sent;
  }
}
