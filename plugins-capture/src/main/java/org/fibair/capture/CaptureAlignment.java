package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fibair.api.channel.Link;
import org.fibair.capture.Split.Block;
import org.fibair.io.signal.Signal;

/**
 * The blocks of a capture, and how to put the received symbols back onto the sent ones.
 *
 * @param corrections for each stream; once for all records, or once for each
 */
record CaptureAlignment(Split split, List<List<Correction>> corrections) {

  /** What happened to one sent stream. */
  record Correction(Route route, Carrier carrier) {}

  private static final int DESCRIBED_RECORDS = 4;

  /** Leaves every value as it stands. */
  static CaptureAlignment none(Split split, int streams) {
    return new CaptureAlignment(
        split,
        List.of(
            IntStream.range(0, streams)
                .mapToObj(s -> new Correction(new Route(s, 0, false, false), Carrier.NONE))
                .toList()));
  }

  /** Returns the received symbols of a block, in the units of the file's sent symbols. */
  Segment received(Signal signal, Block block, int stream) {
    return samples(signal, 1, block, stream, 0);
  }

  /** Returns a block's samples with a margin of symbols on both sides, zero beyond the record. */
  Segment samples(Signal signal, int perSymbol, Block block, int stream, int margin) {
    Route route = route(block, stream);
    int first = (block.start() + route.delay() - margin) * perSymbol;
    Segment values =
        Segment.of(
            signal,
            block.record(),
            route.source(),
            first,
            (split.length() + 2 * margin) * perSymbol);
    if (route.conjugated()) {
      values.conjugate();
    }
    correction(block, stream).carrier().remove(values, first, signal.length(), perSymbol);
    for (int i = 0; !route.cyclic() && i < values.length(); i++) {
      if (first + i < 0 || first + i >= signal.length()) {
        values.multiply(i, 0, 0);
      }
    }
    return values;
  }

  Route route(Block block, int stream) {
    return correction(block, stream).route();
  }

  /** Returns the symbols with which the first received record starts. */
  Block firstToArrive(Signal sent) {
    Block first = split.training().get(0);
    Route route = route(first, 0);
    return route.cyclic() ? new Block(0, Math.floorMod(-route.delay(), sent.length())) : first;
  }

  private Correction correction(Block block, int stream) {
    return corrections.get(corrections.size() == 1 ? 0 : block.record()).get(stream);
  }

  /** Says what was found, in a sentence for each stream. */
  List<String> describe() {
    List<String> lines = new ArrayList<>();
    if (equals(none(split, corrections.get(0).size()))) {
      return lines;
    }
    if (corrections.size() > 1) {
      lines.add("The " + corrections.size() + " records differ, so each was aligned on its own.");
    }
    for (int record = 0; record < Math.min(corrections.size(), DESCRIBED_RECORDS); record++) {
      List<Correction> streams = corrections.get(record);
      for (int stream = 0; stream < streams.size(); stream++) {
        Route route = streams.get(stream).route();
        Carrier carrier = streams.get(stream).carrier();
        lines.add(
            String.format(
                Locale.ROOT,
                "Aligned%s%s: delay %d symbols%s, scale %.4g, rotation %.3f rad, %s%s%s%s%s.",
                corrections.size() > 1 ? " record " + (record + 1) : "",
                streams.size() > 1 ? " stream " + (stream + 1) : "",
                route.delay(),
                route.cyclic() ? " (cyclic)" : "",
                carrier.gain(),
                Math.round(1000 * carrier.rotation()) / 1000.0, // never -0.000
                carrier.omega() == 0
                    ? "no frequency offset"
                    : String.format(
                        Locale.ROOT, "frequency offset %.4g cycles per symbol", cycles(carrier)),
                carrier.offset().abs() > 0 ? ", an offset removed" : "",
                carrier.image().abs() > 0 ? ", an I/Q imbalance removed" : "",
                route.conjugated() ? ", conjugated" : "",
                route.source() == stream ? "" : ", polarizations swapped"));
      }
    }
    return lines;
  }

  /** Records the same for parameters.csv. */
  void addParameters(Link.Builder link) {
    for (int record = 0; record < corrections.size(); record++) {
      List<Correction> streams = corrections.get(record);
      for (int stream = 0; stream < streams.size(); stream++) {
        String suffix =
            (corrections.size() > 1 ? "-record-" + record : "")
                + (streams.size() > 1 ? "." + stream : "");
        Route route = streams.get(stream).route();
        Carrier carrier = streams.get(stream).carrier();
        link.parameter("capture-delay" + suffix, route.delay(), "")
            .parameter("capture-scale" + suffix, carrier.gain(), "")
            .parameter("capture-rotation" + suffix, carrier.rotation(), "rad")
            .parameter("capture-frequency-offset" + suffix, cycles(carrier), "")
            .parameter("capture-conjugated" + suffix, route.conjugated() ? 1 : 0, "");
        if (streams.size() > 1) {
          link.parameter("capture-swapped" + suffix, route.source() == stream ? 0 : 1, "");
        }
      }
    }
  }

  private static double cycles(Carrier carrier) {
    return carrier.omega() / (2 * Math.PI);
  }
}
