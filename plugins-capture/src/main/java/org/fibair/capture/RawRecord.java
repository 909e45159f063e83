package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.api.Parameter;
import org.fibair.api.channel.Pilots;
import org.fibair.capture.frontend.AcquiredRecord;
import org.fibair.capture.frontend.RecoveredRecord;
import org.fibair.capture.frontend.SymbolRange;
import org.fibair.io.signal.Signal;

/**
 * Samples from an instrument whose clock is not the symbols', and their place in the sent pattern.
 *
 * @param received as they were recorded
 * @param acquired one for each record
 */
record RawRecord(Signal received, List<AcquiredRecord> acquired) {
  /** Samples per symbol behind the front end. */
  static final int PER_SYMBOL = 2;

  private static final int DESCRIBED_RECORDS = 2;

  /** Returns which symbols the samples behind the front end carry. */
  PatternLayout layout() {
    return new PatternLayout(
        PER_SYMBOL,
        acquired.stream()
            .map(a -> new PatternLayout.Stretch(0, a.firstSent(), symbols()))
            .toList());
  }

  /** Returns the samples behind a front end that is fitted as {@code fibair rate} would. */
  Signal provisional(Signal pattern) {
    Signal sent = layout().sent(pattern);
    return samples(sent, recover(layout(), sent, Partition.of(sent, Pilots.NONE).split(sent)));
  }

  /** Returns a capture with the front end fitted on exactly the training blocks of a split. */
  Capture fitted(Capture capture, Split split) {
    List<RecoveredRecord> recovered = recover(capture.layout(), capture.sent(), split);
    Signal samples = capture.layout().received(samples(capture.sent(), recovered));
    List<String> notes = new ArrayList<>(capture.findings().notes());
    List<Parameter> parameters = new ArrayList<>(capture.findings().parameters());
    for (int r = 0; r < recovered.size(); r++) {
      String opening = acquired.size() > 1 ? "Record " + (r + 1) + ": " : "";
      String suffix = acquired.size() > 1 ? "-record-" + r : "";
      if (r < DESCRIBED_RECORDS) {
        recovered.get(r).describe().forEach(sentence -> notes.add(opening + sentence));
      }
      for (Parameter found : recovered.get(r).parameters()) {
        parameters.add(
            new Parameter("capture-" + found.name() + suffix, found.value(), found.unit()));
      }
    }
    return new Capture(
        capture.sent(),
        samples,
        Views.decimated(samples, 0, PER_SYMBOL),
        capture.layout(),
        capture.span(),
        capture.pilots(),
        new Reading.Findings(notes, parameters));
  }

  /** Returns whether the front end saw a laser's walk, which it does through any distortion. */
  static boolean phaseWanders(Capture fitted) {
    return fitted.findings().parameters().stream()
        .anyMatch(found -> found.name().startsWith("capture-phase-wanders") && found.value() > 0);
  }

  /** Recovers the records up to the last one that the split uses. */
  private List<RecoveredRecord> recover(PatternLayout layout, Signal sent, Split split) {
    int used =
        1
            + Stream.concat(split.training().stream(), split.test().stream())
                .mapToInt(Split.Block::record)
                .max()
                .orElseThrow();
    return IntStream.range(0, used)
        .mapToObj(
            r ->
                acquired
                    .get(r)
                    .recover(
                        Views.record(sent, r),
                        layout.stretches().get(r).sample() / PER_SYMBOL,
                        split.training().stream()
                            .filter(block -> block.record() == r)
                            .map(block -> new SymbolRange(block.start(), split.length()))
                            .toList()))
        .toList();
  }

  private Signal samples(Signal sent, List<RecoveredRecord> recovered) {
    return received.view(
        new Signal.Shape(recovered.size(), sent.streams(), PER_SYMBOL * symbols()),
        (r, s, i) -> recovered.get(r).re(s, i),
        received.isComplex() || sent.isComplex() ? (r, s, i) -> recovered.get(r).im(s, i) : null);
  }

  private int symbols() {
    return acquired.stream().mapToInt(AcquiredRecord::symbols).min().orElseThrow();
  }
}
