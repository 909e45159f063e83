package org.fibair.runner.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.fibair.api.HiddenState;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;

/** Turns a sequence, with its hidden state, into checksummed bytes and back, bit for bit. */
public final class SequenceCodec {
  private SequenceCodec() {}

  /** Returns the bytes of a sequence. They are the same on every machine. */
  public static byte[] encode(Sequence sequence) {
    int streams = sequence.sent().streams();
    HiddenState hidden = sequence.hidden();
    long size = 3L * Integer.BYTES + 4L * Double.BYTES * streams * sequence.sent().length();
    for (String name : hidden.names()) {
      size += Envelope.textBytes(name) + (long) Integer.BYTES;
      for (int row = 0; row < rows(hidden, name); row++) {
        size += Integer.BYTES + (long) Double.BYTES * hidden.track(name, row).length;
      }
    }
    ByteBuffer out = Envelope.SEQUENCE.start(size);
    out.putInt(streams).putInt(sequence.sent().length());
    put(out, sequence.sent());
    put(out, sequence.received());
    out.putInt(hidden.names().size());
    for (String name : hidden.names()) {
      Envelope.putText(out, name);
      int rows = rows(hidden, name);
      out.putInt(rows);
      for (int row = 0; row < rows; row++) {
        double[] values = hidden.track(name, row);
        put(out.putInt(values.length), values);
      }
    }
    return Envelope.seal(out);
  }

  /**
   * Returns the sequence that {@link #encode} was given.
   *
   * @throws IOException if the bytes are damaged or of a newer format
   */
  public static Sequence decode(byte[] bytes) throws IOException {
    return decode(ByteBuffer.wrap(bytes));
  }

  static Sequence decode(ByteBuffer bytes) throws IOException {
    ByteBuffer in = Envelope.SEQUENCE.open(bytes);
    int streams = Envelope.count(in, 1);
    if (streams == 0) {
      throw new IOException("it has no streams");
    }
    int length = Envelope.count(in, 4L * Double.BYTES * streams);
    Symbols sent = symbols(in, streams, length);
    Symbols received = symbols(in, streams, length);
    HiddenState hidden = HiddenState.NONE;
    for (int left = Envelope.count(in, Integer.BYTES); left > 0; left--) {
      String name = Envelope.text(in);
      double[][] track = new double[Envelope.count(in, Integer.BYTES)][];
      for (int row = 0; row < track.length; row++) {
        track[row] = doubles(in, Envelope.count(in, Double.BYTES));
      }
      hidden = hidden.with(name, track);
    }
    if (in.hasRemaining()) {
      throw new IOException("it is longer than its sizes say");
    }
    return new Sequence(sent, received, hidden);
  }

  /** A track usually has a row per stream, but its type neither says nor demands so. */
  private static int rows(HiddenState hidden, String name) {
    for (int rows = 0; ; rows++) {
      try {
        hidden.track(name, rows);
      } catch (IndexOutOfBoundsException end) {
        return rows;
      }
    }
  }

  private static void put(ByteBuffer out, Symbols symbols) {
    for (int stream = 0; stream < symbols.streams(); stream++) {
      put(out, symbols.copyRe(stream));
      put(out, symbols.copyIm(stream));
    }
  }

  private static void put(ByteBuffer out, double[] values) {
    out.asDoubleBuffer().put(values);
    out.position(out.position() + Double.BYTES * values.length);
  }

  private static Symbols symbols(ByteBuffer in, int streams, int length) {
    double[][] re = new double[streams][];
    double[][] im = new double[streams][];
    for (int stream = 0; stream < streams; stream++) {
      re[stream] = doubles(in, length);
      im[stream] = doubles(in, length);
    }
    return Symbols.of(re, im);
  }

  private static double[] doubles(ByteBuffer in, int count) {
    double[] values = new double[count];
    in.asDoubleBuffer().get(values);
    in.position(in.position() + Double.BYTES * count);
    return values;
  }
}
