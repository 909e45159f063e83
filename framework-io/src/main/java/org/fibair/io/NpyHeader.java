package org.fibair.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The header of NumPy's .npy format, versions 1 to 3: a Python dictionary with the keys descr,
 * fortran_order and shape. It is matched as text and never evaluated.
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

  /** A real or complex number at a byte offset in each record. */
  record Field(String name, int offset, NumberType type, boolean complex, ByteOrder order) {}

  static final String MAGIC = "\u0093NUMPY";

  private static final int MAX_BYTES = 1 << 16;
  private static final Pattern SHAPE = Pattern.compile("'shape' *: *\\(([\\dL, ]*)\\)");
  private static final Pattern ORDER = Pattern.compile("'fortran_order' *: *(True|False)");
  private static final Pattern DESCR = Pattern.compile("'descr' *: *('[^']*'|\\[.*\\])");
  private static final Pattern FIELD = Pattern.compile("\\G *\\('([^']*)', *'([^']*)'\\) *,?");
  private static final Pattern TYPE = Pattern.compile("([<>|=]?)([a-zA-Z])(\\d{0,4})(\\[\\w+])?");

  static NpyHeader read(DataInputStream in, String place) throws IOException {
    byte[] start = new byte[8];
    in.readFully(start);
    int version = start[6];
    if (!new String(start, ISO_8859_1).startsWith(MAGIC) || version < 1 || version > 3) {
      throw Problems.damaged(place, "it does not begin as a .npy file of version 1, 2 or 3 does");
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
    String dictionary = new String(text, version == 3 ? UTF_8 : ISO_8859_1).replace('"', '\'');
    return parse(dictionary, length + (version == 1 ? 10 : 12), place);
  }

  int elements() {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  private static NpyHeader parse(String dictionary, int bytes, String place) {
    int[] shape = shape(entry(SHAPE, dictionary, place), place);
    boolean fortran = entry(ORDER, dictionary, place).equals("True");
    String descr = entry(DESCR, dictionary, place);
    List<Field> fields = new ArrayList<>();
    String inner = descr.substring(1, descr.length() - 1);
    String list = descr.startsWith("[") ? inner : "('', '" + inner + "')";
    Matcher field = FIELD.matcher(list);
    int offset = 0;
    int end = 0;
    while (field.find()) {
      Matcher type = TYPE.matcher(field.group(2));
      if (!type.matches()) {
        throw Problems.damaged(place, "NumPy has no type " + Problems.quote(field.group(2)));
      }
      char kind = type.group(2).charAt(0);
      if (kind == 'O') {
        String reason = "pickled Python objects, which are never loaded; use np.savez(f, x=x, y=y)";
        return new NpyHeader(shape, fortran, List.of(), 0, bytes, reason);
      }
      int size = type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3));
      ByteOrder order = type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
      Optional<NumberType> number =
          kind == 'c'
              ? NumberType.of('f', size / 2)
              : NumberType.of(kind == 'b' ? 'u' : kind, size);
      if (number.isPresent()) {
        fields.add(new Field(field.group(1), offset, number.get(), kind == 'c', order));
      }
      offset += kind == 'U' ? 4 * size : size;
      end = field.end();
    }
    boolean readable = !fields.isEmpty() && end == list.length();
    String reason = "type " + Problems.quote(inner) + "; convert it with astype(complex)";
    return new NpyHeader(shape, fortran, fields, offset, bytes, readable ? null : reason);
  }

  private static String entry(Pattern pattern, String dictionary, String place) {
    Matcher matcher = pattern.matcher(dictionary);
    if (!matcher.find()) {
      throw Problems.damaged(place, "its header does not give the type, order and shape");
    }
    return matcher.group(1);
  }

  private static int[] shape(String tuple, String place) {
    long[] extents =
        Arrays.stream(tuple.split("[L, ]+"))
            .filter(extent -> !extent.isEmpty())
            .map(extent -> new BigInteger(extent).min(BigInteger.valueOf(Long.MAX_VALUE)))
            .mapToLong(BigInteger::longValueExact)
            .toArray();
    Limits.elements(place, extents);
    return Arrays.stream(extents).mapToInt(Math::toIntExact).toArray();
  }
}
