package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fibair.api.channel.Link;
import org.fibair.capture.Split.Block;
import org.fibair.io.capture.Signal;

/**
 * The blocks of a capture, and how to put the received symbols back onto the sent ones.
 *
 * @param corrections for each stream; once for all records, or once for each
 */
record Alignment(Split split, List<List<Correction>> corrections) {

  /** What happened to one sent stream. */
  record Correction(Route route, Carrier carrier) {
    Samples undo(Signal received, int record, int start, int length) {
      Samples samples = route.follow(received, record, start, length);
      carrier.remove(samples, start + route.delay(), received.length());
      return samples;
    }
  }

  private static final int DESCRIBED_RECORDS = 4;

  /** Leaves every value as it stands. */
  static Alignment none(Split split, int streams) {
    return new Alignment(
        split,
        List.of(
            IntStream.range(0, streams)
                .mapToObj(s -> new Correction(new Route(s, 0, false, false), new Carrier(1, 0, 0)))
                .toList()));
  }

  /** Returns the received symbols of a block, in the units of the file's sent symbols. */
  Samples received(Signal signal, Block block, int stream) {
    return corrections
        .get(corrections.size() == 1 ? 0 : block.record())
        .get(stream)
        .undo(signal, block.record(), block.start(), split.length());
  }

  /** Says what was found, in a sentence for each stream. */
  List<String> describe() {
    List<String> lines = new ArrayList<>();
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
                "Aligned%s%s: delay %d symbols%s, scale %.4g, rotation %.3f rad, %s%s%s.",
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
