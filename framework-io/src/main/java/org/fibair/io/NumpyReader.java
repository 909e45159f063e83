package org.fibair.io;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.fibair.api.InputException;
import org.fibair.io.NpyHeader.Field;

/** Reads .npy files, and the zip archives of them that NumPy calls .npz. */
final class NumpyReader {
  private static final int BLOCK_BYTES = 1 << 16;

  private NumpyReader() {}

  static void readNpy(Contents contents) throws IOException {
    try (InputStream in = Files.newInputStream(contents.file)) {
      read(in, Files.size(contents.file), "", contents.file.toString(), contents);
    }
  }

  static void readNpz(Contents contents) throws IOException {
    try (ZipFile zip = new ZipFile(contents.file.toFile())) {
      if (zip.getEntry("[Content_Types].xml") != null || zip.getEntry("mimetype") != null) {
        throw new InputException(contents.file + " is a spreadsheet. Save the sheet as CSV.");
      }
      Limits.requireVariables(contents.file.toString(), zip.size());
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (entry.getName().endsWith(".npy")) {
          readEntry(zip, entry, contents);
        } else {
          contents.skip(entry.getName(), "not a .npy file");
        }
      }
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      throw new InputException(
          contents.file
              + " is truncated or damaged: "
              + Problems.reason(e)
              + ". Copy or save it again.",
          e);
    }
  }

  private static void readEntry(ZipFile zip, ZipEntry entry, Contents contents) throws IOException {
    String name = entry.getName().substring(0, entry.getName().length() - ".npy".length());
    String place = contents.place(name);
    long stored = Math.min(entry.getCompressedSize(), Files.size(contents.file));
    long available = Math.min(entry.getSize(), stored * Limits.DEFLATE_RATIO);
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      if (read(in, available, name, place, contents)) {
        in.transferTo(OutputStream.nullOutputStream());
        if (in.getChecksum().getValue() != entry.getCrc()) {
          throw Problems.damaged(place, "its checksum is wrong");
        }
      }
    } catch (ZipException e) {
      throw Problems.damaged(place, Problems.reason(e));
    }
  }

  /** Returns whether the array held numbers. */
  private static boolean read(
      InputStream stream, long available, String name, String place, Contents contents)
      throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(stream));
    try {
      NpyHeader header = NpyHeader.read(in, place);
      if (header.unsupported() != null) {
        contents.skip(name.isEmpty() ? "array" : name, header.unsupported());
        return false;
      }
      if (header.bytes() + (long) header.elements() * header.recordBytes() > available) {
        throw Problems.truncated(place);
      }
      readValues(in, header, name, place, contents);
      return true;
    } catch (EOFException e) {
      throw Problems.truncated(place);
    }
  }

  private static void readValues(
      DataInputStream in, NpyHeader header, String name, String place, Contents contents)
      throws IOException {
    int count = header.elements();
    List<Field> fields = header.fields();
    int parts = fields.stream().mapToInt(field -> field.complex() ? 2 : 1).sum();
    Limits.requireMemory(place, (long) Double.BYTES * parts * count);
    double[][] real = new double[fields.size()][count];
    double[][] imaginary = new double[fields.size()][];
    for (int f = 0; f < fields.size(); f++) {
      imaginary[f] = new double[fields.get(f).complex() ? count : 0];
    }
    int perBlock = Math.min(count, Math.max(1, BLOCK_BYTES / header.recordBytes()));
    ByteBuffer block = ByteBuffer.allocate(perBlock * header.recordBytes());
    for (int start = 0; start < count; start += perBlock) {
      int records = Math.min(perBlock, count - start);
      in.readFully(block.array(), 0, records * header.recordBytes());
      for (int f = 0; f < fields.size(); f++) {
        Field field = fields.get(f);
        block.order(field.order());
        for (int i = 0; i < records; i++) {
          int offset = i * header.recordBytes() + field.offset();
          real[f][start + i] = field.type().get(block, offset);
          if (field.complex()) {
            imaginary[f][start + i] = field.type().get(block, offset + field.type().bytes);
          }
        }
      }
    }
    for (int f = 0; f < fields.size(); f++) {
      String field = fields.get(f).name();
      String full = name.isEmpty() || field.isEmpty() ? name + field : name + "." + field;
      if (full.isEmpty()) {
        contents.named = false;
        full = "array";
      }
      double[] second = fields.get(f).complex() ? imaginary[f] : null;
      contents.add(
          header.fortranOrder()
              ? NumericArray.ofColumnMajor(full, header.shape(), real[f], second)
              : new NumericArray(full, header.shape(), real[f], second, null));
    }
  }
}
