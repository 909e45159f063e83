package org.fibair.io.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;

/** Picks the sent and the received arrays of a file, by their names or else by their order. */
final class Roles {
  /** A role's words, and the letter that stands for it where no name has such a word. */
  enum Role {
    SENT("tx\\w*|\\w*tx|sent|transmit\\w*|ref|reference|input|in|source", "x"),
    RECEIVED("rx\\w*|\\w*rx|receive\\w*|recv|rcv|output|out|measured", "y");

    private final Pattern words;
    private final String letter;

    Role(String words, String letter) {
      this.words = Pattern.compile(words);
      this.letter = letter;
    }
  }

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Pattern NO_SIGNAL =
      Pattern.compile(
          "(\\w+x)?(bits?|labels?|idx|index|indices|time|sequence|record|const\\w*)|t|n");
  private static final Pattern QUADRATURE = Pattern.compile("([tr]?[xy])?[iq]|re|im|real|imag");
  private static final List<String> POLARIZATIONS = List.of("xy", "hv");

  private Roles() {}

  /** Reads a user's choice: streams between semicolons, each a name or two with a comma. */
  static List<NumericArray> named(ArrayFile file, String names) {
    return Arrays.stream(names.split(";", -1)).map(file::get).toList();
  }

  /** Returns the streams of a file that holds one signal. */
  static List<NumericArray> only(ArrayFile file) {
    List<NumericArray> signals = signals(file);
    List<NumericArray> streams = file.hasNames() ? signals : columnsAsStreams(file, signals);
    if (streams.size() == 1 || (streams.size() == 2 && !file.hasNames()) || areStreams(streams)) {
      return whole(file, streams);
    }
    throw new InputException(
        "%s: cannot tell which is the signal among %s. Name it, or save it alone."
            .formatted(file.path(), file.describe()));
  }

  /** Returns the streams that play a role in a file that may hold both. */
  static Optional<List<NumericArray>> find(ArrayFile file, Role role) {
    List<NumericArray> signals = signals(file);
    boolean oneMatrix = !file.isTable() && signals.size() == 1 && !hasRole(signals);
    if (!file.hasNames() || oneMatrix) {
      List<NumericArray> streams =
          file.isTable()
              ? columnsAsStreams(file, signals)
              : columnsAsStreams(file, slices(signals));
      if (signals.size() == 2 && file.isTable()) {
        streams = signals;
      }
      int half = streams.size() / 2;
      return streams.size() == 2 || streams.size() == 4
          ? Optional.of(streams.subList(role.ordinal() * half, (role.ordinal() + 1) * half))
          : Optional.empty();
    }
    List<NumericArray> matches = withWord(signals, role.words);
    matches.removeAll(withWord(signals, Role.values()[1 - role.ordinal()].words));
    if (Arrays.stream(Role.values()).allMatch(any -> withWord(signals, any.words).isEmpty())) {
      matches = withWord(signals, Pattern.compile(role.letter));
      matches.removeIf(array -> !words(array).get(0).equals(role.letter));
    }
    if (matches.size() > 1 && matches.stream().anyMatch(NumericArray::isComplex)) {
      matches.removeIf(array -> !array.isComplex() && !isQuadrature(array));
    }
    matches.sort(
        Comparator.comparing((NumericArray a) -> a.name().length())
            .thenComparing(NumericArray::name));
    return matches.size() == 1 || areStreams(matches)
        ? Optional.of(whole(file, matches))
        : Optional.empty();
  }

  private static boolean hasRole(List<NumericArray> arrays) {
    return Arrays.stream(Role.values())
        .anyMatch(
            role -> !withWord(arrays, Pattern.compile(role.words + "|" + role.letter)).isEmpty());
  }

  /** Refuses half a signal, which would pass for a real one. */
  private static List<NumericArray> whole(ArrayFile file, List<NumericArray> streams) {
    for (NumericArray array : streams) {
      if (!array.isComplex() && isQuadrature(array)) {
        throw new InputException(
            "%s: %s is one quadrature, and the other is missing or of another length. It holds %s. Save both I and Q."
                .formatted(file.path(), array.name(), file.describe()));
      }
    }
    return streams;
  }

  private static boolean isQuadrature(NumericArray array) {
    return words(array).stream().anyMatch(QUADRATURE.asMatchPredicate());
  }

  /** Leaves out scalars, counters and bits. */
  private static List<NumericArray> signals(ArrayFile file) {
    List<NumericArray> signals = new ArrayList<>(file.arrays());
    if (signals.stream().anyMatch(array -> array.size() > 2)) {
      signals.removeIf(array -> array.size() <= 2);
    }
    if (signals.size() > 1) {
      signals.removeIf(array -> !array.isComplex() && isCounter(array.real()));
      signals.removeIf(
          array ->
              !array.isComplex() && words(array).stream().anyMatch(NO_SIGNAL.asMatchPredicate()));
    }
    return signals;
  }

  private static boolean isCounter(double[] values) {
    double step = values.length < 8 ? 0 : values[1] - values[0];
    return step > 0
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs(values[i] - values[i - 1] - step) < 0.01 * step);
  }

  /** Takes neighbouring real columns as I and Q. */
  private static List<NumericArray> columnsAsStreams(ArrayFile file, List<NumericArray> columns) {
    if (columns.size() % 2 == 1 || columns.stream().anyMatch(NumericArray::isComplex)) {
      return columns;
    }
    return IntStream.range(0, columns.size() / 2)
        .mapToObj(i -> file.join(columns.get(2 * i), columns.get(2 * i + 1)))
        .toList();
  }

  /** Cuts a file's one array along its first dimension, or a tall one into columns. */
  private static List<NumericArray> slices(List<NumericArray> arrays) {
    int[] shape = arrays.size() == 1 ? arrays.get(0).squeezedShape() : new int[0];
    boolean tall = shape.length == 2 && shape[0] > shape[1];
    int count = shape.length < 2 ? 0 : shape[tall ? 1 : 0];
    List<NumericArray> slices = new ArrayList<>();
    for (int k = 0; k < count && count <= 8; k++) {
      NumericArray array = arrays.get(0);
      int[] rest = tall ? new int[] {shape[0]} : Arrays.copyOfRange(shape, 1, shape.length);
      String name = (tall ? "column " : "row ") + (k + 1);
      double[] re = slice(array.real(), k, count, tall);
      slices.add(
          array.isComplex()
              ? NumericArray.ofComplex(name, re, slice(array.imaginary(), k, count, tall), rest)
              : NumericArray.ofReal(name, re, rest));
    }
    return slices;
  }

  private static double[] slice(double[] values, int k, int count, boolean interleaved) {
    double[] slice = new double[values.length / count];
    Arrays.setAll(slice, i -> values[interleaved ? i * count + k : k * slice.length + i]);
    return slice;
  }

  /** Whether the names differ only in a number, or as those of two polarizations do. */
  private static boolean areStreams(List<NumericArray> arrays) {
    List<String> names = arrays.stream().map(a -> a.name().toLowerCase(Locale.ROOT)).toList();
    if (names.size() < 2) {
      return false;
    }
    if (names.stream().map(name -> name.replaceAll("\\d+", "0")).distinct().count() == 1) {
      return true;
    }
    String a = names.get(0);
    String b = names.get(1);
    int at = Arrays.mismatch(a.toCharArray(), b.toCharArray());
    return names.size() == 2
        && a.length() == b.length()
        && at >= 0
        && a.substring(at + 1).equals(b.substring(at + 1))
        && POLARIZATIONS.contains("" + a.charAt(at) + b.charAt(at));
  }

  private static List<NumericArray> withWord(List<NumericArray> arrays, Pattern word) {
    List<NumericArray> matches = new ArrayList<>(arrays);
    matches.removeIf(array -> words(array).stream().noneMatch(word.asMatchPredicate()));
    return matches;
  }

  /** A struct's name counts only if it is tx or rx: "out.x" is no output. */
  private static List<String> words(NumericArray array) {
    String name = array.name();
    int dot = name.lastIndexOf('.');
    boolean telling = name.substring(0, dot + 1).matches("(?i)(.*\\.)?([tr]x|sent|received)\\.");
    return Arrays.stream(WORD_BREAK.split(telling ? name : name.substring(dot + 1)))
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }
}
