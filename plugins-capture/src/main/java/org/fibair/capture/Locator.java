package org.fibair.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.fibair.capture.Carrier.Run;
import org.fibair.capture.PatternLayout.Stretch;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * Finds where a record lies in the sent pattern, which may be longer than it or have been sent
 * again and again. The outcome is whole numbers alone, and {@link Aligner} does the rest.
 */
final class Locator {
  /**
   * A match: sample {@code phase + i * perSymbol} of the first received stream carries symbol
   * {@code i + shift} of a sent one.
   *
   * @param stream the sent stream
   * @param strength the squared correlation coefficient
   * @param probes where it was seen, counted in received symbols
   */
  record Hit(int perSymbol, int phase, int shift, int stream, double strength, Split probes) {
    /** Returns the same hit with the strength that it has for a pattern. */
    Hit measured(Signal pattern, Signal record) {
      double mean =
          runs(pattern, record).stream()
              .mapToDouble(run -> DelaySearch.strength(run.sent(), run.received()))
              .average()
              .orElseThrow();
      return new Hit(perSymbol, phase, shift, stream, mean, probes);
    }

    /** Returns what was sent and received in the probes of a single record. */
    List<Run> runs(Signal pattern, Signal record) {
      Signal received = Views.decimated(record, phase, perSymbol);
      return probes.training().stream()
          .map(
              block ->
                  new Run(
                      block.start(),
                      Segment.of(pattern, 0, stream, block.start() + shift, probes.length()),
                      Cleaning.clean(Segment.of(received, 0, 0, block.start(), probes.length()))))
          .toList();
    }
  }

  /** Symbols of a piece that tell whether it matches. */
  private static final int SHORT_PROBE = 256;

  private static final int LONG_PROBE = 4096;

  /** A pass through the pattern is there if it matches with this share of the hit's strength. */
  private static final double PRESENT = 0.3;

  private Locator() {}

  /** Looks for a single record in a single pattern. */
  static Optional<Hit> find(Signal pattern, Signal record, int perSymbol) {
    if (Math.min(pattern.length(), record.length() / perSymbol) < Aligner.MIN_BLOCK) {
      return Optional.empty();
    }
    return IntStream.of(0, perSymbol / 2)
        .distinct()
        .mapToObj(phase -> atPhase(pattern, record, perSymbol, phase))
        .filter(Optional::isPresent)
        .findFirst()
        .flatMap(hit -> hit)
        .map(hit -> atBestPhase(pattern, record, hit));
  }

  /** Returns the layout, if every record is found. */
  static Optional<PatternLayout> layout(Signal patterns, Signal records, int perSymbol) {
    List<Stretch> stretches = new ArrayList<>();
    for (int r = 0; r < records.records(); r++) {
      Signal pattern = Views.record(patterns, r);
      Signal record = Views.record(records, r);
      Optional<Hit> hit = find(pattern, record, perSymbol);
      if (hit.isEmpty()) {
        return Optional.empty();
      }
      stretches.add(extent(pattern, record, hit.get()));
    }
    return Optional.of(new PatternLayout(perSymbol, stretches));
  }

  private static Optional<Hit> atPhase(Signal pattern, Signal record, int perSymbol, int phase) {
    Signal received = Views.decimated(record, phase, perSymbol);
    Split probes = Partition.probes(received.length());
    DelaySearch search = new DelaySearch(received, 0, probes.training(), probes.length(), pattern);
    Optional<Hit> best = Optional.empty();
    for (int stream = 0;
        stream < pattern.streams() && strength(best) < DelaySearch.CERTAIN;
        stream++) {
      int source = stream;
      Optional<Hit> hit =
          search
              .find(stream)
              .map(m -> new Hit(perSymbol, phase, m.route().delay(), source, m.strength(), probes));
      best = strength(hit) > Aligner.SWAP_MARGIN * strength(best) ? hit : best;
    }
    if (best.isPresent() || received.length() < 2 * pattern.length()) {
      return best;
    }
    // A pattern sent once may lie between all the probes of a long record.
    Split own = Partition.probes(pattern.length());
    return new DelaySearch(pattern, 0, own.training(), own.length(), received)
        .find(0)
        .map(
            match -> {
              int delay =
                  Math.floorMod(match.route().delay() + pattern.length(), received.length())
                      - pattern.length();
              List<Block> moved =
                  own.training().stream().map(b -> new Block(0, b.start() + delay)).toList();
              return new Hit(
                  perSymbol,
                  phase,
                  -delay,
                  0,
                  match.strength(),
                  new Split(own.length(), moved, List.of()));
            });
  }

  private static double strength(Optional<Hit> hit) {
    return hit.map(Hit::strength).orElse(0.0);
  }

  private static Hit atBestPhase(Signal pattern, Signal record, Hit hit) {
    int count = hit.perSymbol;
    Hit best = hit;
    for (int sample = hit.phase - count + 1; count > 1 && sample < hit.phase + count; sample++) {
      int phase = Math.floorMod(sample, count);
      int shift = hit.shift - Math.floorDiv(sample, count);
      Hit other = new Hit(count, phase, shift, hit.stream, 0, hit.probes).measured(pattern, record);
      if (best == hit || other.strength > best.strength) {
        best = other;
      }
    }
    return best;
  }

  /** Cuts the record where the pattern starts again, and drops the passes that are not there. */
  private static Stretch extent(Signal pattern, Signal record, Hit hit) {
    Signal received = Views.decimated(record, hit.phase, hit.perSymbol);
    int period = pattern.length();
    List<Integer> cuts = new ArrayList<>(List.of(0));
    for (long cut = (long) period - Math.floorMod(hit.shift, period);
        cut < received.length();
        cut += period) {
      cuts.add((int) cut);
    }
    cuts.add(received.length());
    int passes = cuts.size() - 1;
    IntToDoubleFunction match = k -> presence(pattern, received, hit, cuts.get(k), cuts.get(k + 1));
    int first = 0;
    int last = passes - 1;
    while (first <= last && match.applyAsDouble(first) < 1) {
      first++;
    }
    while (last > first && match.applyAsDouble(last) < 1) {
      last--;
    }
    if (first > last) {
      first =
          IntStream.range(0, passes)
              .boxed()
              .max(Comparator.comparingDouble(match::applyAsDouble))
              .orElseThrow();
      last = first;
    }
    int from = cuts.get(first);
    int to = cuts.get(last + 1);
    return new Stretch(
        hit.phase + from * hit.perSymbol, Math.floorMod(from + hit.shift, period), to - from);
  }

  /** Returns how well a piece matches; from 1 on, well enough. */
  private static double presence(Signal pattern, Signal received, Hit hit, int from, int to) {
    if (to - from < Aligner.MIN_BLOCK) {
      return 0;
    }
    double best = 0;
    for (int probe : new int[] {SHORT_PROBE, LONG_PROBE}) {
      int length = Math.min(probe, to - from);
      for (int start : new int[] {from, to - length}) {
        Segment sent = Segment.of(pattern, 0, hit.stream, start + hit.shift, length);
        double strength =
            DelaySearch.strength(sent, Cleaning.clean(Segment.of(received, 0, 0, start, length)));
        best = Math.max(best, strength / Math.max(PRESENT * hit.strength, 20.0 / length));
      }
    }
    return best;
  }
}
