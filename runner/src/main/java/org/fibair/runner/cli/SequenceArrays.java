package org.fibair.runner.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.fibair.api.InputException;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;
import org.jspecify.annotations.Nullable;

/**
 * Gathers sequences into the arrays x and y: sequences × symbols, or sequences × streams × symbols.
 * For a table they have a row for each symbol and a column for each stream. The waveform is laid
 * out as x is, with polarizations for streams.
 */
final class SequenceArrays {
  /** A writer may copy each complex value twice. */
  private static final int BYTES_PER_VALUE = 3 * 2 * Double.BYTES;

  private final ArrayFormat format;
  private final Link link;
  private final int sequences;
  private final NumericArray x;
  private final NumericArray y;
  private final @Nullable NumericArray waveform;

  SequenceArrays(Output output, Link link, int sequences, boolean withWaveform) {
    this.format = output.format();
    this.link = link;
    this.sequences = sequences;
    long size = (long) sequences * link.streams() * link.length();
    int samples = withWaveform ? waveformSamples(output, link) : 0;
    long values = 2 * size + (long) sequences * link.polarizations() * samples;
    if (values > Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE)) {
      throw new InputException(
          "%s: %s symbols are too many to export at once. Lower sequences.test with --set, or raise the heap with -Xmx in FIBAIR_OPTS."
              .formatted(output.file(), size));
    }
    x = zeros("x", link.streams(), link.length());
    y = zeros("y", link.streams(), link.length());
    waveform = withWaveform ? zeros("waveform", link.polarizations(), samples) : null;
  }

  private static int waveformSamples(Output output, Link link) {
    if (output.format() != ArrayFormat.NPZ && output.format() != ArrayFormat.MAT) {
      throw new InputException(
          output.file() + " cannot hold a waveform beside the symbols. Write a .npz or .mat file.");
    }
    int perSymbol =
        link.waveform()
            .orElseThrow(
                () ->
                    new InputException(
                        "This channel has no waveform. Leave out --waveform, or use a simulated fiber, such as type = ssfm."))
            .samplesPerSymbol();
    return Math.multiplyExact(link.length() * link.subcarriers(), perSymbol);
  }

  /** Takes the waveform of one sequence, as {@link #put} does its symbols. */
  void putWaveform(int number, Symbols field) {
    copy(number, field, Objects.requireNonNull(waveform));
  }

  /** Takes one sequence. Several threads may call at once, for different numbers. */
  void put(int number, Sequence sequence) {
    copy(number, sequence.sent(), x);
    copy(number, sequence.received(), y);
  }

  List<NumericArray> arrays(int training) {
    return switch (format) {
      case NPY -> List.of(x, y);
      case NPZ, MAT -> {
        List<NumericArray> all =
            new ArrayList<>(
                List.of(
                    x,
                    y,
                    scalar("training", training),
                    scalar("polarizations", link.polarizations())));
        if (waveform != null) {
          all.add(waveform);
          all.add(scalar("sample_rate", link.waveform().orElseThrow().sampleRate()));
          all.add(scalar("samples_per_symbol", link.waveform().orElseThrow().samplesPerSymbol()));
        }
        yield all;
      }
      case CSV -> {
        double[] numbers = new double[sequences * link.length()];
        Arrays.setAll(numbers, row -> Math.floorDiv(row, link.length()));
        yield List.of(NumericArray.ofReal("sequence", numbers, numbers.length), x, y);
      }
    };
  }

  private static NumericArray scalar(String name, double value) {
    return NumericArray.ofReal(name, new double[] {value});
  }

  private NumericArray zeros(String name, int streams, int length) {
    int[] shape =
        streams == 1 ? new int[] {sequences, length} : new int[] {sequences, streams, length};
    int size = sequences * streams * length;
    return NumericArray.ofComplex(
        name,
        new double[size],
        new double[size],
        format == ArrayFormat.CSV ? new int[] {sequences * length, streams} : shape);
  }

  private void copy(int number, Symbols symbols, NumericArray array) {
    int streams = symbols.streams();
    int length = symbols.length();
    for (int stream = 0; stream < streams; stream++) {
      for (int i = 0; i < length; i++) {
        int at =
            number * streams * length
                + (format == ArrayFormat.CSV ? i * streams + stream : stream * length + i);
        array.real()[at] = symbols.re(stream, i);
        array.imaginary()[at] = symbols.im(stream, i);
      }
    }
  }
}
