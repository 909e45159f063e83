package org.fibair.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of NumPy's .npy format, versions 1 to 3: a Python dictionary with the keys descr,
 * fortran_order and shape. It is parsed and never evaluated.
 *
 * @param fields the numeric fields of a record, or the one unnamed field of a plain array
 * @param bytes the size of the header itself
 * @param unsupported why the array cannot be read, if it cannot
 */
record NpyHeader(
    int[] shape,
    boolean fortranOrder,
    List<Field> fields,
    int recordBytes,
    int bytes,
    @Nullable String unsupported) {

  /** Real or complex numbers from a byte offset in each record: one, or an array of a shape. */
  record Field(
      String name, int offset, NumberType type, boolean complex, ByteOrder order, int[] shape) {
    int count() {
      return product(shape);
    }
  }

  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_BYTES = 1 << 16;
  private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,10})(\\[\\w+])?");

  /** The size of a record that holds Python objects, and is therefore pickled as a whole. */
  private static final long PICKLED = -1;

  static NpyHeader read(DataInputStream in, String place) throws IOException {
    byte[] start = new byte[8];
    in.readFully(start);
    int version = start[6];
    if (!new String(start, ISO_8859_1).startsWith(MAGIC) || version < 1 || version > 3) {
      throw FileProblems.damaged(
          place, "it does not begin as a .npy file of version 1, 2 or 3 does");
    }
    int length =
        version == 1
            ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
            : Integer.reverseBytes(in.readInt());
    if (length < 0 || length > MAX_BYTES) {
      throw Limits.exceeded(
          place, "a header of " + Integer.toUnsignedString(length) + " bytes", MAX_BYTES);
    }
    byte[] text = new byte[length];
    in.readFully(text);
    String dictionary = new String(text, version == 3 ? UTF_8 : ISO_8859_1);
    return parse(dictionary, length + (version == 1 ? 10 : 12), place);
  }

  int elements() {
    return product(shape);
  }

  private static int product(int[] shape) {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  private static NpyHeader parse(String dictionary, int bytes, String place) {
    List<Object> entries = PythonLiteral.parse(dictionary, place);
    int[] shape = shape(entry(entries, "shape", place), place);
    Object order = entry(entries, "fortran_order", place);
    if (!order.equals("True") && !order.equals("False")) {
      throw PythonLiteral.malformed(place);
    }
    Object descr = entry(entries, "descr", place);
    List<Field> fields = new ArrayList<>();
    long size = addFields(descr, "", 0, new int[0], fields, place);
    String reason = null;
    if (size == PICKLED) {
      reason = "pickled Python objects, which are never loaded; use np.savez(f, x=x, y=y)";
    } else if (fields.isEmpty()) {
      reason = "type " + FileProblems.quote(descr.toString()) + "; convert it with astype(complex)";
    } else if (size > Integer.MAX_VALUE / 2) {
      throw Limits.exceeded(place, "records of " + size + " bytes", Integer.MAX_VALUE / 2);
    }
    return new NpyHeader(shape, order.equals("True"), fields, (int) size, bytes, reason);
  }

  /** Adds the numeric fields of a type, and returns the bytes of one value of it. */
  private static long addFields(
      Object descr, String name, long offset, int[] shape, List<Field> fields, String place) {
    if (!(descr instanceof List<?> members)) {
      return addField(descr.toString(), name, offset, shape, fields, place);
    }
    long size = 0;
    for (Object member : members) {
      if (!(member instanceof List<?> parts) || parts.size() < 2) {
        throw PythonLiteral.malformed(place);
      }
      // A field with a title is named (title, name).
      Object own =
          parts.get(0) instanceof List<?> both && both.size() == 2 ? both.get(1) : parts.get(0);
      int[] inner = parts.size() > 2 ? shape(parts.get(2), place) : new int[0];
      // An array of structs within a struct is passed over.
      List<Field> found = shape.length == 0 ? fields : new ArrayList<>();
      String full = name.isEmpty() ? own.toString() : name + "." + own;
      long each = addFields(parts.get(1), full, offset + size, inner, found, place);
      if (each == PICKLED) {
        return PICKLED;
      }
      size += Math.min(Integer.MAX_VALUE, each) * product(inner);
      size = Math.min(Integer.MAX_VALUE, size);
    }
    return size;
  }

  private static long addField(
      String descr, String name, long offset, int[] shape, List<Field> fields, String place) {
    Matcher type = TYPE.matcher(descr);
    if (!type.matches()) {
      throw FileProblems.damaged(place, "NumPy has no type " + FileProblems.quote(descr));
    }
    char kind = type.group(2).charAt(0);
    int size =
        type.group(3).isEmpty()
            ? 0
            : (int) Math.min(Integer.MAX_VALUE, Long.parseLong(type.group(3)));
    ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    (kind == 'c' ? NumberType.of('f', size / 2) : NumberType.of(kind == 'b' ? 'u' : kind, size))
        .filter(number -> product(shape) > 0)
        .ifPresent(
            number -> fields.add(new Field(name, (int) offset, number, kind == 'c', order, shape)));
    return kind == 'O' ? PICKLED : (kind == 'U' ? 4L : 1L) * size;
  }

  private static Object entry(List<Object> entries, String key, String place) {
    int at = entries.indexOf(key);
    if (at < 0 || at + 1 == entries.size()) {
      throw PythonLiteral.malformed(place);
    }
    return entries.get(at + 1);
  }

  private static int[] shape(Object tuple, String place) {
    if (!(tuple instanceof List<?> items) || !items.stream().allMatch(Long.class::isInstance)) {
      throw PythonLiteral.malformed(place);
    }
    long[] extents = items.stream().mapToLong(Long.class::cast).toArray();
    Limits.elements(place, extents);
    return Arrays.stream(extents).mapToInt(Math::toIntExact).toArray();
  }
}
