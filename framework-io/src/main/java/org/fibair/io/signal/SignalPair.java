package org.fibair.io.signal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;
import org.fibair.io.signal.Roles.Role;

/**
 * The sent and the received values as files hold them. Their lengths may differ.
 *
 * @param sent a single record is repeated for each received one
 * @param received the other side
 * @param time the sample rate that the file states for the received values
 */
public record SignalPair(Signal sent, Signal received, Optional<TimeAxis> time) {
  /**
   * Where the symbols are.
   *
   * @param file holds the sent symbols
   * @param receivedFile holds the received ones, and mostly is the same file
   * @param sent a variable or column, two with a comma for I and Q, and several such between
   *     semicolons for the polarizations; empty to find it
   * @param received likewise
   * @param onePolarization whether a matrix with two rows or columns holds two records
   */
  public record Source(
      Path file, Path receivedFile, String sent, String received, boolean onePolarization) {}

  /**
   * Reads both sides.
   *
   * @throws InputException if they cannot be found or are not finite
   */
  public static SignalPair read(Source source) {
    boolean oneFile = source.file().equals(source.receivedFile());
    ArrayFile first = ArrayFile.read(source.file());
    ArrayFile second = oneFile ? first : ArrayFile.read(source.receivedFile());
    List<NumericArray> x = pick(source, first, Role.SENT);
    List<NumericArray> y = pick(source, second, Role.RECEIVED);
    if (oneFile
        && x.stream()
            .anyMatch(
                a -> y.stream().anyMatch(b -> a.real() == b.real() || a.name().equals(b.name())))) {
      throw new InputException(
          "%s: %s would be both sent and received. Name two of: %s."
              .formatted(first.path(), x.get(0).name(), first.describe()));
    }
    // An export says how many polarizations it has, since two sequences would look like two.
    boolean onePolarization =
        source.onePolarization()
            || first.arrays().stream()
                .anyMatch(
                    a ->
                        a.name().equals("polarizations")
                            && Arrays.equals(a.real(), new double[] {1}));
    Signal sent = inRecords(first, Axes.arrange(first, x, onePolarization));
    Signal received = inRecords(second, Axes.arrange(second, y, onePolarization));
    if (sent.records() == 1 && received.records() > 1) {
      sent = sent.inRecords(received.records(), sent.length(), 0);
    }
    return new SignalPair(sent, received, TimeAxis.of(second, received.length()));
  }

  private static List<NumericArray> pick(Source source, ArrayFile file, Role role) {
    String names = role == Role.SENT ? source.sent() : source.received();
    if (!names.isEmpty()) {
      return Roles.named(file, names);
    }
    boolean shared = source.file().equals(source.receivedFile());
    Optional<List<NumericArray>> found =
        shared ? Optional.empty() : Roles.only(file).filter(all -> all.size() == 1);
    return found
        .or(() -> shared || file.hasNames() ? Roles.find(file, role) : Optional.empty())
        .or(() -> shared ? Optional.empty() : Roles.only(file))
        .or(() -> shared || role == Role.RECEIVED ? Optional.empty() : Roles.symbols(file))
        .orElseThrow(() -> Candidates.forRole(source, file, role));
  }

  /** A table's column "sequence" or "record" starts a new record wherever its value changes. */
  private static Signal inRecords(ArrayFile file, Signal signal) {
    for (NumericArray column : file.arrays()) {
      if (file.isTable()
          && column.name().matches("(?i)sequence|record")
          && column.size() == signal.length()) {
        double[] id = file.requireFinite(column).real();
        int[] starts =
            IntStream.range(0, id.length).filter(i -> i == 0 || id[i] != id[i - 1]).toArray();
        int each = id.length / starts.length;
        if (each == 1) {
          return signal; // it counts the symbols
        }
        if (id.length % starts.length != 0 || Arrays.stream(starts).anyMatch(i -> i % each != 0)) {
          throw new InputException(
              "%s: the column %s marks records of unequal lengths. Cut them to one length; the file may be truncated."
                  .formatted(file.path(), column.name()));
        }
        return signal.inRecords(starts.length, each, each);
      }
    }
    return signal;
  }
}
