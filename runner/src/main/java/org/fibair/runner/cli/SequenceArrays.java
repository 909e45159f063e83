package org.fibair.runner.cli;

import java.util.Arrays;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;

/**
 * Gathers sequences into the arrays x and y: sequences × symbols, or sequences × streams × symbols.
 * For a table they have a row for each symbol and a column for each stream.
 */
final class SequenceArrays {
  /** Four doubles for each symbol, and a writer may copy them twice. */
  private static final int BYTES_PER_SYMBOL = 3 * 4 * Double.BYTES;

  private final ArrayFormat format;
  private final Link link;
  private final int sequences;
  private final NumericArray x;
  private final NumericArray y;

  SequenceArrays(Output output, Link link, int sequences) {
    this.format = output.format();
    this.link = link;
    this.sequences = sequences;
    long size = (long) sequences * link.streams() * link.length();
    if (size
        > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / BYTES_PER_SYMBOL)) {
      throw new InputException(
          "%s: %s symbols are too many to export at once. Lower sequences.test with --set, or raise the heap with -Xmx in FIBAIR_OPTS."
              .formatted(output.file(), size));
    }
    x = NumericArray.ofComplex("x", new double[(int) size], new double[(int) size], shape());
    y = NumericArray.ofComplex("y", new double[(int) size], new double[(int) size], shape());
  }

  /** Takes one sequence. Several threads may call at once, for different numbers. */
  void put(int number, Sequence sequence) {
    copy(number, sequence.sent(), x);
    copy(number, sequence.received(), y);
  }

  List<NumericArray> arrays(int training) {
    return switch (format) {
      case NPY -> List.of(x, y);
      case NPZ, MAT ->
          List.of(
              x,
              y,
              NumericArray.ofReal("training", new double[] {training}),
              NumericArray.ofReal("polarizations", new double[] {link.polarizations()}));
      case CSV -> {
        double[] numbers = new double[sequences * link.length()];
        Arrays.setAll(numbers, row -> Math.floorDiv(row, link.length()));
        yield List.of(NumericArray.ofReal("sequence", numbers, numbers.length), x, y);
      }
    };
  }

  private int[] shape() {
    if (format == ArrayFormat.CSV) {
      return new int[] {sequences * link.length(), link.streams()};
    }
    return link.streams() == 1
        ? new int[] {sequences, link.length()}
        : new int[] {sequences, link.streams(), link.length()};
  }

  private void copy(int number, Symbols symbols, NumericArray array) {
    int first = number * link.streams() * link.length();
    for (int stream = 0; stream < link.streams(); stream++) {
      for (int i = 0; i < link.length(); i++) {
        int at =
            first
                + (format == ArrayFormat.CSV
                    ? i * link.streams() + stream
                    : stream * link.length() + i);
        array.real()[at] = symbols.re(stream, i);
        array.imaginary()[at] = symbols.im(stream, i);
      }
    }
  }
}
