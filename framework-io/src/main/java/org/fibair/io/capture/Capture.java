package org.fibair.io.capture;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;
import org.fibair.io.capture.Roles.Role;

/** Sent and received symbols of one shape, as a file holds them. */
public final class Capture {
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

  private record Loaded(List<Object> key, Capture capture) {}

  /** Planning and every sweep point ask for the same file, which can take a minute to parse. */
  private static SoftReference<Loaded> latest = new SoftReference<>(null);

  private final Signal sent;
  private final Signal received;

  private Capture(Signal sent, Signal received) {
    this.sent = sent;
    this.received = received;
  }

  /**
   * Reads a capture, or returns the last one read if its files are unchanged.
   *
   * @throws InputException if the signals cannot be found, are not finite or differ in shape
   */
  public static synchronized Capture read(Source source) {
    List<Object> key =
        List.of(
            identity(source.file()),
            identity(source.receivedFile()),
            source.sent(),
            source.received(),
            source.onePolarization());
    Loaded loaded = latest.get();
    if (loaded == null || !loaded.key().equals(key)) {
      loaded = new Loaded(key, load(source));
      latest = new SoftReference<>(loaded);
    }
    return loaded.capture();
  }

  /** Returns the sent symbols. */
  public Signal sent() {
    return sent;
  }

  /** Returns the received symbols. */
  public Signal received() {
    return received;
  }

  private static Capture load(Source source) {
    boolean oneFile = source.file().equals(source.receivedFile());
    ArrayFile first = ArrayFile.read(source.file());
    ArrayFile second = oneFile ? first : ArrayFile.read(source.receivedFile());
    List<NumericArray> x = pick(first, source.sent(), Role.SENT, oneFile);
    List<NumericArray> y = pick(second, source.received(), Role.RECEIVED, oneFile);
    if (x.stream().anyMatch(a -> y.stream().anyMatch(b -> a.real() == b.real()))) {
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
    if (sent.records() == 1 && sent.length() == received.length()) {
      sent = sent.repeated(received.records());
    }
    if (sent.length() != received.length()
        || sent.records() != received.records()
        || sent.streams() != received.streams()) {
      throw new InputException(
          ("%s: the sent %s and the received %s have unequal lengths or shapes. Give one received"
                  + " sample for each sent symbol.")
              .formatted(second.path(), sent, received));
    }
    if (sent.isComplex() && !received.isComplex()) {
      throw new InputException(
          received.place() + " is real, but the sent symbols are complex. Save both I and Q.");
    }
    return new Capture(sent, received);
  }

  private static List<NumericArray> pick(ArrayFile file, String names, Role role, boolean shared) {
    if (!names.isEmpty()) {
      return Roles.named(file, names);
    }
    Optional<List<NumericArray>> found =
        shared || file.hasNames() ? Roles.find(file, role) : Optional.empty();
    if (found.isPresent() || !shared) {
      return found.orElseGet(() -> Roles.only(file));
    }
    throw new InputException(
        ("%s: cannot tell which %s holds the %s symbols. The candidates are %s. Name them with"
                + " --sent and --received, or with the channel's keys sent and received; write"
                + " \"a,b\" for I and Q.")
            .formatted(
                file.path(),
                file.isTable() ? "column" : "variable",
                role == Role.SENT ? "sent" : "received",
                file.describe()));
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
        return signal.divided(starts.length);
      }
    }
    return signal;
  }

  private static List<Object> identity(Path file) {
    try {
      BasicFileAttributes state = Files.readAttributes(file, BasicFileAttributes.class);
      return List.of(
          file.toRealPath(), state.size(), state.lastModifiedTime(), "" + state.fileKey());
    } catch (IOException e) {
      return List.of(new Object()); // reading it will say what is wrong
    }
  }
}
