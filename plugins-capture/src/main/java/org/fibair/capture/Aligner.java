package org.fibair.capture;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.fibair.api.InputException;
import org.fibair.api.channel.Pilots;
import org.fibair.capture.CaptureAlignment.Correction;
import org.fibair.capture.Carrier.Frequency;
import org.fibair.capture.Carrier.Run;
import org.fibair.capture.DelaySearch.Match;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * Aligns a capture from the sent symbols of its training blocks alone. All records share one
 * alignment if their training agrees with it; otherwise each gets its own.
 */
final class Aligner {
  /** Shorter blocks cannot tell a match from chance. */
  static final int MIN_BLOCK = 64;

  /** Records whose complex gain is further than this from the common one differ. */
  private static final double DISAGREEMENT = 0.2;

  /** Swapped polarizations must match this much better, since both may carry one pattern. */
  static final double SWAP_MARGIN = 1.2;

  /** Polarizations that arrive closer together than this are within any equalizer's reach. */
  private static final int MIN_COPY_DELAY = 3;

  /** At a delay that they share, each of two streams has over this share of their strength. */
  private static final double COMMON_SHARE = 0.3;

  private final Signal sent;
  private final Signal received;
  private final Split planned;
  private final int recordLength;
  private final int streams;

  /** Blocks start and end at multiples of this, so that pilots keep their places. */
  private final int frame;

  /** Whether each received polarization carries some of both sent ones. */
  private boolean mixed;

  private Aligner(Signal sent, Signal received, Split planned, Pilots pilots) {
    this.sent = sent;
    this.received = received;
    this.planned = planned;
    this.recordLength = sent.length();
    this.streams = sent.streams();
    this.frame = Math.max(1, pilots.period());
  }

  /**
   * Aligns signals of one shape. Symbols that a delay has pushed out of a record are dropped, and
   * the blocks are then laid anew over the rest.
   */
  static CaptureAlignment align(Signal sent, Signal received, Split planned, Pilots pilots) {
    return new Aligner(sent, received, planned, pilots).align();
  }

  private CaptureAlignment align() {
    Map<Integer, List<Block>> byRecord = byRecord(planned.training());
    boolean separable =
        byRecord.size() > 1 && byRecord.keySet().equals(byRecord(blocks(planned)).keySet());
    Optional<List<Correction>> common = search(planned.training());
    if (common.isPresent()
        && (!separable || byRecord.values().stream().allMatch(own -> agrees(common.get(), own)))) {
      return conclude(List.of(common.get()));
    }
    if (!separable) {
      throw unrelated("");
    }
    List<List<Correction>> each = new ArrayList<>();
    byRecord.forEach(
        (record, own) ->
            each.add(
                search(own)
                    .orElseThrow(
                        () -> unrelated(common.isEmpty() ? "" : " in record " + (record + 1)))));
    return conclude(each);
  }

  /** Lays the final blocks, and fits each carrier again on exactly their training part. */
  private CaptureAlignment conclude(List<List<Correction>> found) {
    Split split = overArrivedSymbols(found);
    Map<Integer, List<Block>> byRecord = byRecord(split.training());
    List<List<Correction>> corrections = new ArrayList<>();
    for (int record = 0; record < found.size(); record++) {
      List<Block> training = found.size() == 1 ? split.training() : byRecord.get(record);
      if (training == null) {
        throw new InputException(
            "%s: could not align record %s, which needs training symbols of its own. Raise sequences.training."
                .formatted(received.place(), record + 1));
      }
      List<Route> routes = found.get(record).stream().map(Correction::route).toList();
      List<List<Run>> runs =
          IntStream.range(0, streams)
              .mapToObj(s -> runs(s, routes.get(s), training, split.length(), true))
              .toList();
      double[] omegas = frequencies(runs);
      List<Correction> own = new ArrayList<>();
      for (int stream = 0; stream < streams; stream++) {
        Route route = routes.get(stream);
        Carrier carrier = Carrier.fit(runs.get(stream), omegas[stream]);
        if (carrier.gain() == 0) {
          throw unrelated("");
        }
        own.add(new Correction(route, carrier));
      }
      corrections.add(own);
    }
    return new CaptureAlignment(split, corrections);
  }

  /** An equalizer can unmix streams only if they were turned alike. */
  private double[] frequencies(List<List<Run>> runs) {
    if (!received.isComplex()) {
      return new double[runs.size()];
    }
    List<Frequency> each = runs.stream().map(Carrier::frequency).toList();
    Frequency a = each.get(0);
    Frequency b = each.get(each.size() - 1);
    // Each stream's phase steps are unwrapped on their own, so a laser's walk may part them by
    // more.
    boolean shared =
        mixed
            && Math.abs(a.omega() - b.omega())
                < 6 * (a.error() + b.error()) + 1.0 / planned.length();
    Frequency common = new Frequency((a.omega() + b.omega()) / 2, (a.error() + b.error()) / 2);
    return each.stream().mapToDouble(own -> (shared ? common : own).ifSignificant()).toArray();
  }

  private Split overArrivedSymbols(List<List<Correction>> found) {
    int[] from = new int[found.size()];
    int arrived = recordLength;
    for (int record = 0; record < found.size(); record++) {
      List<Route> routes = found.get(record).stream().map(Correction::route).toList();
      from[record] = routes.stream().mapToInt(Route::from).max().orElseThrow();
      from[record] += Math.floorMod(-from[record], frame);
      int to = routes.stream().mapToInt(route -> route.to(recordLength)).min().orElseThrow();
      arrived = Math.min(arrived, to - from[record]);
    }
    int perRecord =
        1 + blocks(planned).stream().mapToInt(Block::start).max().orElseThrow() / planned.length();
    int length = Math.min(planned.length(), arrived / perRecord) / frame * frame;
    if (length < MIN_BLOCK / 2) {
      throw new InputException(
          "%s: too few symbols overlap the sent ones after the delay, %s in a record. Record more."
              .formatted(received.place(), Math.max(0, arrived)));
    }
    Split split = Split.spread(perRecord, length, planned.training().size(), planned.test().size());
    return new Split(length, moved(split.training(), from), moved(split.test(), from));
  }

  private static List<Block> moved(List<Block> blocks, int[] from) {
    return blocks.stream()
        .map(b -> new Block(b.record(), b.start() + from[from.length == 1 ? 0 : b.record()]))
        .toList();
  }

  private Optional<List<Correction>> search(List<Block> training) {
    List<DelaySearch> searches =
        IntStream.range(0, streams)
            .mapToObj(stream -> new DelaySearch(sent, stream, training, planned.length(), received))
            .toList();
    List<Match> matches = matches(searches, 0, false);
    if (streams == 2) {
      List<Match> swapped = matches(searches, 1, strength(matches) > 2 * DelaySearch.CERTAIN);
      mixed |= !matches.isEmpty() && !swapped.isEmpty();
      matches = strength(swapped) > SWAP_MARGIN * strength(matches) ? swapped : matches;
      matches = matches.isEmpty() ? matches : atOneDelay(matches, training);
    }
    List<Correction> corrections = new ArrayList<>();
    for (int stream = 0; stream < matches.size(); stream++) {
      fit(stream, matches.get(stream).route(), training).ifPresent(corrections::add);
    }
    return corrections.size() == streams ? Optional.of(corrections) : Optional.empty();
  }

  /**
   * If one polarization is a delayed copy of the other, each matches at two delays. An equalizer
   * can unmix them only at the one that they share.
   */
  private List<Match> atOneDelay(List<Match> found, List<Block> training) {
    int first = found.get(0).route().delay();
    int second = found.get(1).route().delay();
    if (Math.abs(first - second) < MIN_COPY_DELAY) {
      return found;
    }
    Block block = training.get(training.size() / 2);
    List<Route> routes = found.stream().map(Match::route).toList();
    double best = strength(measured(routes, block)) / SWAP_MARGIN;
    List<Match> chosen = found;
    for (int delay : new int[] {first, second, (first + second) / 2}) {
      for (int source = 0; source < 2; source++) {
        List<Match> common =
            measured(
                List.of(
                    new Route(source, delay, routes.get(0).conjugated(), false),
                    new Route(1 - source, delay, routes.get(1).conjugated(), false)),
                block);
        if (strength(common) > best
            && common.stream()
                .allMatch(match -> match.strength() > COMMON_SHARE * strength(found))) {
          best = strength(common);
          chosen = common;
          mixed = true;
        }
      }
    }
    return chosen;
  }

  private List<Match> measured(List<Route> routes, Block block) {
    List<Match> matches = new ArrayList<>();
    for (Route route : routes) {
      Segment x = Segment.of(sent, block.record(), matches.size(), block.start(), planned.length());
      Segment y = route.follow(received, block.record(), block.start(), planned.length());
      matches.add(new Match(route, DelaySearch.strength(x, Cleaning.clean(y))));
    }
    return matches;
  }

  /** Returns a match for every stream, or none. */
  private List<Match> matches(List<DelaySearch> searches, int shift, boolean near) {
    List<Match> matches = new ArrayList<>();
    for (int stream = 0; stream < streams && matches.size() == stream; stream++) {
      int source = (stream + shift) % streams;
      DelaySearch search = searches.get(stream);
      (near ? search.findNear(source) : search.find(source)).ifPresent(matches::add);
    }
    return matches.size() == streams ? matches : List.of();
  }

  private static double strength(List<Match> matches) {
    return matches.stream().mapToDouble(Match::strength).sum();
  }

  private Optional<Correction> fit(int stream, Route route, List<Block> training) {
    List<Run> direct = runs(stream, route, training, planned.length(), false);
    List<Run> wrapped = runs(stream, route.asCyclic(), training, planned.length(), false);
    wrapped.removeIf(run -> !isWrapped(run, route));
    direct.removeIf(run -> run.sent().length() < MIN_BLOCK / 4);
    List<Run> fitted = direct.isEmpty() ? wrapped : direct;
    Carrier carrier = Carrier.fit(fitted, frequencies(List.of(fitted))[0]);
    if (carrier.gain() == 0) {
      return Optional.empty();
    }
    Stream.concat(direct.stream(), wrapped.stream())
        .forEach(run -> carrier.remove(run.received(), run.time(), recordLength, 1));
    boolean cyclic = direct.isEmpty() || continuesRoundTheEnd(direct, wrapped);
    return Optional.of(new Correction(cyclic ? route.asCyclic() : route, carrier));
  }

  private boolean isWrapped(Run run, Route route) {
    return route.delay() > 0
        ? run.time() < route.delay()
        : run.time() >= recordLength + route.delay();
  }

  /** Whether the corrected symbols beyond a record's end are as good as the others. */
  private static boolean continuesRoundTheEnd(List<Run> direct, List<Run> wrapped) {
    if (wrapped.isEmpty()) {
      return false;
    }
    double noise = distortion(direct);
    if (wrapped.stream().mapToInt(run -> run.sent().length()).sum() < 2 * Carrier.WINDOW) {
      return distortion(wrapped) < Math.min(0.1, 10 * noise + 1e-9);
    }
    // The margin is a phase error of 0.2 rad, which slow phase noise may have just there.
    return distortion(wrapped) < 3 * noise + 0.04 && Math.abs(Carrier.gain(wrapped) - 1) < 0.3;
  }

  /** Returns Σ |y − x|² / Σ |x|². */
  private static double distortion(List<Run> runs) {
    double sent = runs.stream().mapToDouble(run -> run.sent().energy()).sum();
    double received = runs.stream().mapToDouble(run -> run.received().energy()).sum();
    return 1 + received / sent - 2 * complexGain(runs).getReal();
  }

  private static Complex complexGain(List<Run> runs) {
    return runs.stream()
        .map(run -> run.received().timesConjugate(run.sent()).sum(0, run.sent().length()))
        .reduce(Complex.ZERO, Complex::add)
        .divide(runs.stream().mapToDouble(run -> run.sent().energy()).sum());
  }

  private boolean agrees(List<Correction> common, List<Block> own) {
    for (int stream = 0; stream < streams; stream++) {
      Correction correction = common.get(stream);
      List<Run> runs = runs(stream, correction.route(), own, planned.length(), false);
      runs.forEach(run -> correction.carrier().remove(run.received(), run.time(), recordLength, 1));
      int count = runs.stream().mapToInt(run -> run.sent().length()).sum();
      double chance = 4 * Math.sqrt(Math.max(0, distortion(runs)) / count);
      if (count > 0 && complexGain(runs).subtract(1).abs() > DISAGREEMENT + chance) {
        return false;
      }
    }
    return true;
  }

  /**
   * Returns what arrived of the blocks, cut where the received index goes round the record's end.
   *
   * @param forFit whether to leave out pieces too short to show a phase
   */
  private List<Run> runs(int stream, Route route, List<Block> blocks, int length, boolean forFit) {
    List<Run> runs = new ArrayList<>();
    for (Block block : blocks) {
      int start = Math.max(block.start(), route.from());
      int end = Math.min(block.start() + length, route.to(recordLength));
      while (start < end) {
        int time = Math.floorMod(start + route.delay(), recordLength);
        int count = Math.min(end - start, recordLength - time);
        if (!forFit || 2 * count >= length) {
          Segment x = Segment.of(sent, block.record(), stream, start, count);
          runs.add(new Run(time, x, route.follow(received, block.record(), start, count)));
        }
        start += count;
      }
    }
    return runs;
  }

  private static List<Block> blocks(Split split) {
    return Stream.concat(split.training().stream(), split.test().stream()).toList();
  }

  private static Map<Integer, List<Block>> byRecord(List<Block> blocks) {
    return blocks.stream().collect(groupingBy(Block::record, TreeMap::new, toList()));
  }

  private InputException unrelated(String where) {
    return unrelated(sent, received, where);
  }

  static InputException unrelated(Signal sent, Signal received, String where) {
    return new InputException(
        ("%s: could not align the received symbols with the sent %s%s: they match at no delay,"
                + " conjugated or not. Check that both come from one transmission. For a raw record, or one without a whole number of samples"
                + " for each symbol, give --symbol-rate and --sample-rate.")
            .formatted(received.place(), sent, where));
  }
}
