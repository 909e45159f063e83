package org.fibair.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes .npy (version 1) and .npz files of little-endian doubles. */
final class NumpyWriter {
  private static final int PREFIX_BYTES = 10;
  private static final int ALIGNMENT = 64;

  /** A fixed time, so that equal arrays give equal files. */
  private static final LocalDateTime SAVED = LocalDateTime.of(2000, 1, 1, 0, 0);

  private NumpyWriter() {}

  /** Writes one array as it is, and several of one shape as the fields of a structured array. */
  static void writeNpy(OutputStream out, List<NumericArray> arrays) throws IOException {
    NumericArray first = arrays.get(0);
    List<double[]> parts = new ArrayList<>();
    for (NumericArray array : arrays) {
      if (!Arrays.equals(array.shape(), first.shape())) {
        throw new IllegalArgumentException(array + " and " + first + " cannot share a .npy file");
      }
      parts.add(array.real());
      if (array.isComplex()) {
        parts.add(array.imaginary());
      }
    }
    out.write(header(arrays));
    ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < first.size(); i++) {
      for (double[] part : parts) {
        if (!block.hasRemaining()) {
          out.write(block.array());
          block.clear();
        }
        block.putDouble(part[i]);
      }
    }
    out.write(block.array(), 0, block.position());
  }

  static void writeNpz(OutputStream out, List<NumericArray> arrays) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.NO_COMPRESSION); // noisy samples do not compress
      for (NumericArray array : arrays) {
        ZipEntry entry = new ZipEntry(array.name() + ".npy");
        entry.setTimeLocal(SAVED);
        zip.putNextEntry(entry);
        writeNpy(zip, List.of(array));
        zip.closeEntry();
      }
    }
  }

  private static byte[] header(List<NumericArray> arrays) {
    String descr =
        arrays.size() == 1
            ? type(arrays.get(0))
            : arrays.stream()
                .map(array -> "('" + array.name() + "', " + type(array) + ")")
                .collect(joining(", ", "[", "]"));
    String shape =
        Arrays.stream(arrays.get(0).shape()).mapToObj(extent -> extent + ",").collect(joining(" "));
    String text = "{'descr': " + descr + ", 'fortran_order': False, 'shape': (" + shape + "), }";
    text += " ".repeat(Math.floorMod(-(PREFIX_BYTES + text.length() + 1), ALIGNMENT)) + "\n";
    return ByteBuffer.allocate(PREFIX_BYTES + text.length())
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(NpyHeader.MAGIC.getBytes(ISO_8859_1))
        .put(new byte[] {1, 0})
        .putShort((short) text.length())
        .put(text.getBytes(ISO_8859_1))
        .array();
  }

  private static String type(NumericArray array) {
    return array.isComplex() ? "'<c16'" : "'<f8'";
  }
}
