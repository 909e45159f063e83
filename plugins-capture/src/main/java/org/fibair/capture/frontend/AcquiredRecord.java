package org.fibair.capture.frontend;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.io.signal.Signal;
import org.jspecify.annotations.Nullable;

/** A record whose place in the sent pattern is known. */
public final class AcquiredRecord {
  /** Over this many symbols the clock's uncertainty stays below one symbol. */
  private static final int LONGEST_PIECE = 2048;

  private static final int SHORTEST_PIECE = 64;

  /** More would leave errors far below the noise smaller still. */
  private static final int MAX_PIECES = 48;

  /** One fit to all pieces must explain this share of what each does on its own. */
  private static final double CONSISTENT = 0.6;

  private final StatedRecord recording;
  private final Signal pattern;
  private final SymbolRange held;
  private final Impairments guess;
  private final double quality;
  private @Nullable RecoveredRecord latest;

  /** Takes the range of the pattern that the record holds, which may go round its end. */
  AcquiredRecord(
      StatedRecord recording, Signal pattern, SymbolRange held, Impairments guess, double quality) {
    this.recording = recording;
    this.pattern = pattern;
    this.held = held;
    this.guess = guess;
    this.quality = quality;
  }

  /** Returns the number of symbols that can be rated. */
  public int symbols() {
    return held.length();
  }

  /** Returns the index in the pattern of symbol 0. Later ones follow, going round its end. */
  public int firstSent() {
    return held.start();
  }

  /** Returns how well the pattern matched, as a squared correlation coefficient. */
  public double quality() {
    return quality;
  }

  /**
   * Fits the corrections and applies them to the whole record. The last outcome is kept, since the
   * drafts of a campaign all ask for the same one.
   *
   * @param sent the symbols from the record's {@code first} on. They may be other points than those
   *     of the pattern that found the record, and the outcome is in their unit
   * @param training the only ones among them that are read, in the order of time; they should be
   *     spread from the record's start to its end, since the clock is interpolated between them
   */
  public synchronized RecoveredRecord recover(Signal sent, int first, List<SymbolRange> training) {
    List<TrainingPiece> pieces = pieces(sent, first, training);
    RecoveredRecord known = latest;
    if (known != null && known.wasFittedOn(pieces)) {
      return known;
    }
    latest = null;
    List<TrainingPiece> centred = TrainingPiece.centred(pieces);
    CoarseFit coarse = new CoarseFit(recording, centred, pattern.length());
    Impairments rough = coarse.follow(isMirrored(centred.get(0)) ? guess.conjugate() : guess);
    FineFit fine = new FineFit(recording, coarse.matched(), rough);
    if (fine.explained() < CONSISTENT * coarse.explained()) {
      throw recording.refusal(
          "could not align the whole record: its stretches of training each match the sent symbols, but"
              + " no steady clock joins them. Check that no samples were dropped, and save separate"
              + " recordings as rows of their own.");
    }
    known = new RecoveredRecord(recording, fine, symbols(), pieces);
    latest = known;
    return known;
  }

  /** Measures the clock on the record's start, for a message. */
  double samplesPerSymbol() {
    int length = Math.min(LONGEST_PIECE, symbols() / 8);
    List<TrainingPiece> pieces =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    new TrainingPiece(
                        new SymbolRange(i * length, length),
                        i,
                        StreamBlock.of(pattern, (long) firstSent() + (long) i * length, length)))
            .toList();
    return new CoarseFit(recording, TrainingPiece.centred(pieces), pattern.length())
        .follow(guess)
        .clock()
        .ratio();
  }

  private List<TrainingPiece> pieces(Signal sent, int first, List<SymbolRange> training) {
    List<SymbolRange> parts = new ArrayList<>();
    List<Integer> groups = new ArrayList<>();
    for (int group = 0; group < training.size(); group++) {
      SymbolRange range = training.get(group);
      int count = range.length() < SHORTEST_PIECE ? 0 : (range.length() - 1) / LONGEST_PIECE + 1;
      for (int i = 0; i < count; i++) {
        parts.add(
            new SymbolRange(
                first + range.start() + i * (range.length() / count), range.length() / count));
        groups.add(group);
      }
    }
    if (parts.stream().mapToLong(SymbolRange::length).sum() < RawFrontEnd.MIN_SYMBOLS / 2) {
      throw recording.refusal(
          "a raw record needs %s training symbols or more, in sequences of %s or more. Record more,"
              + " or raise sequences.training or symbols.",
          RawFrontEnd.MIN_SYMBOLS / 2, SHORTEST_PIECE);
    }
    int length = parts.get(0).length();
    int used = Math.min(parts.size(), MAX_PIECES * LONGEST_PIECE / length);
    return IntStream.range(0, used)
        .map(i -> (int) ((long) i * (parts.size() - 1) / Math.max(1, used - 1)))
        .mapToObj(
            i ->
                new TrainingPiece(
                    parts.get(i),
                    groups.get(i),
                    StreamBlock.of(sent, parts.get(i).start() - first, length)))
        .toList();
  }

  /** Whether the sent points are nearer to the conjugates of the pattern's than to those. */
  private boolean isMirrored(TrainingPiece piece) {
    StreamBlock found =
        StreamBlock.of(pattern, (long) firstSent() + piece.span().start(), piece.span().length());
    double[] flat = LinkResponse.weights(found.length(), f -> 1);
    return piece.sent().dot(found.conjugate(), flat).abs()
        > 1.01 * piece.sent().dot(found, flat).abs();
  }
}
