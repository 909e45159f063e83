package org.fibair.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.capture.Carrier.Run;
import org.fibair.io.signal.Signal;

/**
 * One way to read a file's real arrays: as they stand, or with I and Q in turn.
 *
 * @param sentInterleaved whether I and Q alternate in the sent array
 */
record Form(Signal sent, Signal received, boolean sentInterleaved, boolean receivedInterleaved) {
  private record Side(Signal signal, boolean interleaved) {}

  /** QAM of unit power has half of it in each quadrature, and PAM is seldom scaled so. */
  private static final double QUADRATURE_POWER = 0.5;

  /**
   * Returns the readings under which both sides fit together, the plainest first.
   *
   * @param interleaved what the user said, if anything
   */
  static List<Form> all(Signal sent, Signal received, Optional<Boolean> interleaved) {
    List<Form> forms = new ArrayList<>();
    for (Side y : sides(received)) {
      for (Side x : sides(sent)) {
        boolean fits =
            x.signal.streams() == y.signal.streams()
                && x.signal.records() == y.signal.records()
                && (y.signal.isComplex() || !x.signal.isComplex());
        if (fits
            && interleaved.map(said -> said == (x.interleaved || y.interleaved)).orElse(true)) {
          forms.add(new Form(x.signal, y.signal, x.interleaved, y.interleaved));
        }
      }
    }
    // A PAM pattern would match the I of interleaved samples too, so it comes last.
    forms.sort(Comparator.comparing(form -> form.receivedInterleaved && !form.sent.isComplex()));
    if (forms.isEmpty()) {
      throw new InputException(
          "%s: the sent %s and the received %s have unequal shapes. Give as many received streams and records as were sent, with both I and Q of complex symbols%s."
              .formatted(
                  received.place(),
                  sent,
                  received,
                  interleaved.isPresent()
                      ? ", or leave out --interleaved"
                      : sent.streams() < received.streams()
                          ? ", or pick one stream as with --received NAME:1"
                          : ""));
    }
    return forms;
  }

  private static List<Side> sides(Signal signal) {
    List<Side> sides = new ArrayList<>(List.of(new Side(signal, false)));
    if (signal.isPaired()) {
      sides.add(new Side(Views.unpaired(signal), false));
    }
    Signal real = sides.get(sides.size() - 1).signal;
    if (!real.isComplex() && real.length() % 2 == 0) {
      sides.add(new Side(Views.deinterleaved(real, 1), true));
    }
    if (!real.isComplex() && real.streams() == 1 && real.length() % 4 == 0) {
      sides.add(new Side(Views.deinterleaved(real, 2), true));
    }
    return sides;
  }

  boolean isInterleaved() {
    return sentInterleaved || receivedInterleaved;
  }

  /**
   * Interleaved values also match as PAM. They are told from it by pairing each value with its
   * other neighbour, which for PAM makes no difference.
   *
   * @param runs of this form, which has both sides interleaved
   */
  static boolean showsPairs(List<Run> runs) {
    List<Run> shifted =
        runs.stream()
            .map(run -> new Run(run.time(), shifted(run.sent()), shifted(run.received())))
            .toList();
    int count = runs.stream().mapToInt(run -> run.sent().length()).sum();
    double margin = 1.01 + 3 / Math.sqrt(count);
    return residual(shifted) > margin * residual(runs) + 1e-9
        || distinct(shifted) > 1.1 * distinct(runs) + 2;
  }

  /** Returns whether real values have the power of one quadrature of unit-power symbols. */
  static boolean hasQuadraturePower(Signal real) {
    Segment values = Segment.of(real, 0, 0, 0, Views.head(real).length());
    values.removeMean(); // on-off keying has that power too
    double error = Math.abs(values.energy() / values.length() / QUADRATURE_POWER - 1);
    return error < Math.min(0.08, 0.01 + 4 / Math.sqrt(values.length()));
  }

  private static Segment shifted(Segment pairs) {
    int length = pairs.length() - 1;
    return new Segment(
        Arrays.copyOf(pairs.im(), length), Arrays.copyOfRange(pairs.re(), 1, length + 1));
  }

  private static double residual(List<Run> runs) {
    double unexplained = 0;
    int count = 0;
    for (Run run : runs) {
      Segment sent = run.sent().range(0, run.sent().length());
      sent.removeMean();
      unexplained += Carrier.residual(sent, run.received()).energy();
      count += sent.length();
    }
    return unexplained / count;
  }

  private static long distinct(List<Run> runs) {
    return runs.stream()
        .flatMap(run -> IntStream.range(0, run.sent().length()).mapToObj(run.sent()::get))
        .distinct()
        .count();
  }
}
