package org.fibair.runner.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The frame that every format, present and future, keeps: eight letters, the format's number, a
 * body, and the CRC-32 of all that. A newer format can thus be told from a damaged number.
 */
enum Envelope {
  /** A file of the store. */
  ENTRY("FIBAIRST"),
  /** One sequence, in a file or on its way between machines. */
  SEQUENCE("FIBAIRSQ");

  static final int FORMAT = 1;
  static final int HEAD_BYTES = 12;
  private static final int CHECKSUM_BYTES = 4;

  /** Just under the largest array. */
  static final long MAX_BYTES = Integer.MAX_VALUE - 1024L;

  private final String magic;

  Envelope(String magic) {
    this.magic = magic;
  }

  /** Intact bytes that only a later release can read. */
  static final class NewerFormatException extends IOException {
    private static final long serialVersionUID = 1L;

    NewerFormatException(int format) {
      super("it has format " + format + ", and this release reads up to format " + FORMAT);
    }
  }

  /** Returns a buffer to put exactly so many bytes of body in, and then to {@link #seal}. */
  ByteBuffer start(long bodyBytes) {
    if (bodyBytes > MAX_BYTES - HEAD_BYTES - CHECKSUM_BYTES) {
      throw new IllegalArgumentException(
          "a sequence of " + bodyBytes + " bytes is over 2 GB. Use more and shorter sequences.");
    }
    return ByteBuffer.allocate(HEAD_BYTES + (int) bodyBytes + CHECKSUM_BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(magic.getBytes(US_ASCII))
        .putInt(FORMAT);
  }

  static byte[] seal(ByteBuffer filled) {
    return filled.putInt(checksum(filled.array(), 0, filled.position())).array();
  }

  /** Returns whether bytes begin as this envelope does, as far as they go. */
  boolean begins(byte[] bytes, int offset) {
    int shared = Math.min(bytes.length - offset, magic.length());
    return Arrays.equals(bytes, offset, offset + shared, magic.getBytes(US_ASCII), 0, shared);
  }

  /** Checks the remaining bytes of a buffer and returns their body. */
  ByteBuffer open(ByteBuffer bytes) throws IOException {
    ByteBuffer all = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
    int end = all.limit() - CHECKSUM_BYTES;
    if (end < HEAD_BYTES) {
      throw new IOException("it is cut short");
    }
    if (!begins(all.array(), all.arrayOffset())) {
      throw new IOException("it does not begin with " + magic);
    }
    if (all.getInt(end) != checksum(all.array(), all.arrayOffset(), end)) {
      throw new IOException("its checksum is wrong");
    }
    int format = all.getInt(magic.length());
    if (format > FORMAT) {
      throw new NewerFormatException(format);
    }
    if (format < 1) {
      throw new IOException("no format has the number " + format);
    }
    return all.slice(HEAD_BYTES, end - HEAD_BYTES).order(ByteOrder.LITTLE_ENDIAN);
  }

  static int textBytes(String text) {
    return Integer.BYTES + text.getBytes(UTF_8).length;
  }

  static void putText(ByteBuffer out, String text) {
    byte[] bytes = text.getBytes(UTF_8);
    out.putInt(bytes.length).put(bytes);
  }

  static String text(ByteBuffer in) throws IOException {
    byte[] bytes = new byte[count(in, 1)];
    in.get(bytes);
    return new String(bytes, UTF_8);
  }

  /** Reads a count of items that must fit in what remains, so that no false one allocates. */
  static int count(ByteBuffer in, long bytesEach) throws IOException {
    int count = in.remaining() < Integer.BYTES ? -1 : in.getInt();
    if (count < 0 || (bytesEach > 0 && count > in.remaining() / bytesEach)) {
      throw new IOException("its sizes do not fit its length");
    }
    return count;
  }

  private static int checksum(byte[] bytes, int offset, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, offset, length);
    return (int) crc.getValue();
  }
}
