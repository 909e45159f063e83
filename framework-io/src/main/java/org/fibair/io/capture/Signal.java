package org.fibair.io.capture;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.fibair.io.ArrayFile;

/** Finite complex values from a file, as records × streams × length. */
public final class Signal {
  /** One stream: value i of record r stands at {@code offset + r * recordStep + i * step}. */
  record Stream(double[] re, int reOffset, double[] im, int imOffset, int recordStep, int step) {}

  private final Path file;
  private final String name;
  private final List<Stream> streams;
  private final int records;
  private final int length;
  private final boolean complex;

  Signal(Path file, String name, List<Stream> streams, int records, int length, boolean complex) {
    this.file = file;
    this.name = name;
    this.streams = List.copyOf(streams);
    this.records = records;
    this.length = length;
    this.complex = complex;
  }

  /**
   * Reads the one signal of a file, or the named one.
   *
   * @param names as for {@link Capture.Source#sent}; empty to find the signal
   */
  public static Signal read(Path file, String names) {
    ArrayFile arrays = ArrayFile.read(file);
    return Axes.arrange(
        arrays, names.isEmpty() ? Roles.only(arrays) : Roles.named(arrays, names), false);
  }

  /** Returns the number of separate recordings. */
  public int records() {
    return records;
  }

  /** Returns the number of streams, which mostly are polarizations. */
  public int streams() {
    return streams.size();
  }

  /** Returns the polarizations unless the user says otherwise: only two streams are a pair. */
  public int usualPolarizations() {
    return streams() == 2 ? 2 : 1;
  }

  /** Returns the number of values in one stream of one record. */
  public int length() {
    return length;
  }

  /** Returns the real part of one value. */
  public double re(int record, int stream, int index) {
    Stream s = streams.get(stream);
    return s.re[s.reOffset + record * s.recordStep + index * s.step];
  }

  /** Returns the imaginary part of one value. */
  public double im(int record, int stream, int index) {
    Stream s = streams.get(stream);
    return s.im[s.imOffset + record * s.recordStep + index * s.step];
  }

  /** Returns the squared magnitude of one value. */
  public double power(int record, int stream, int index) {
    double re = re(record, stream, index);
    double im = im(record, stream, index);
    return re * re + im * im;
  }

  /** Names the file and the variable, to open a message. */
  public String place() {
    return file + ": " + name;
  }

  /** Returns the name and the shape in words. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s (%s%s%,d symbols)",
        name,
        records > 1 ? records + " records × " : "",
        streams() == 1 ? "" : streams() + (streams() == 2 ? " polarizations × " : " streams × "),
        length);
  }

  boolean isComplex() {
    return complex;
  }

  /** Returns this single record as several, all equal. */
  Signal repeated(int count) {
    return withRecords(count, length, 0);
  }

  /** Returns this single record cut into several. */
  Signal divided(int count) {
    return withRecords(count, length / count, length / count);
  }

  private Signal withRecords(int count, int each, int distance) {
    List<Stream> views =
        streams.stream()
            .map(s -> new Stream(s.re, s.reOffset, s.im, s.imOffset, distance * s.step, s.step))
            .toList();
    return new Signal(file, name, views, count, each, complex);
  }
}
