package org.fibair.constellation.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;

/**
 * A binary label for each point.
 *
 * @param values with the first bit of a row of bits as the most significant
 */
record PointLabels(int bits, int[] values) {
  private static final int MAX_BITS = 30;

  /**
   * Reads labels from a matrix of bits, one column for each bit, whole numbers from 0 or 1, or
   * strings of bits. A file may give them in several of these forms; the bits then count.
   */
  static PointLabels read(ArrayFile file, List<NumericArray> arrays, int points) {
    arrays.forEach(file::requireFinite);
    List<NumericArray> binary = arrays.stream().filter(PointLabels::isBinary).toList();
    List<NumericArray> chosen =
        binary.isEmpty() || (file.isTable() && binary.size() < arrays.size() - 1) ? arrays : binary;
    String place =
        file.path()
            + ": the labels "
            + chosen.stream().map(NumericArray::toString).collect(Collectors.joining(", "));
    int[] values;
    if (chosen == binary && chosen.stream().allMatch(array -> array.size() == points)) {
      values = fromBits(chosen.stream().map(NumericArray::real).toList(), points, place);
    } else if (chosen.size() != 1) {
      throw new InputException(
          place
              + " are not one set of labels for "
              + points
              + " points. Keep one matrix of bits, or one list of whole numbers.");
    } else if (chosen == binary) {
      values = fromBits(bitColumns(chosen.get(0), points, place), points, place);
    } else {
      values = fromNumbers(chosen.get(0), points, place);
    }
    Map<Integer, Integer> firstUse = new HashMap<>();
    for (int k = 0; k < points; k++) {
      Integer earlier = firstUse.put(values[k], k);
      if (earlier != null) {
        throw new InputException(
            "%s are equal for points %s and %s. Give each point its own."
                .formatted(place, earlier + 1, k + 1));
      }
    }
    int largest = Arrays.stream(values).max().orElseThrow();
    return new PointLabels(
        Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(largest)), values);
  }

  private static boolean isBinary(NumericArray array) {
    return !array.isComplex() && Arrays.stream(array.real()).allMatch(v -> v == 0 || v == 1);
  }

  private static List<double[]> bitColumns(NumericArray matrix, int points, String place) {
    int[] shape = matrix.squeezedShape();
    if (shape.length != 2 || (shape[0] != points && shape[1] != points)) {
      throw wrongCount(place, points);
    }
    int bits = matrix.size() / points;
    List<double[]> columns = new ArrayList<>();
    for (int bit = 0; bit < bits; bit++) {
      int first = shape[0] == points ? bit : bit * points;
      int step = shape[0] == points ? bits : 1;
      double[] column = new double[points];
      Arrays.setAll(column, k -> matrix.real()[first + k * step]);
      columns.add(column);
    }
    return columns;
  }

  private static int[] fromBits(List<double[]> columns, int points, String place) {
    if (columns.size() > MAX_BITS) {
      throw new InputException(
          place + " have over " + MAX_BITS + " bits. Give one row for each point.");
    }
    int[] values = new int[points];
    for (double[] column : columns) {
      Arrays.setAll(values, k -> 2 * values[k] + (int) column[k]);
    }
    return values;
  }

  private static int[] fromNumbers(NumericArray array, int points, String place) {
    double[] numbers = array.real();
    if (numbers.length != points) {
      throw wrongCount(place, points);
    }
    if (array.isComplex()
        || !Arrays.stream(numbers).allMatch(v -> v >= 0 && v < 2e15 && v == Math.rint(v))) {
      throw new InputException(place + " are not all bits or whole numbers from 0. Mend them.");
    }
    long[] whole = Arrays.stream(numbers).mapToLong(v -> (long) v).toArray();
    // Read as a number, the string 0110 is a hundred and ten.
    if (Arrays.stream(whole).allMatch(v -> Long.toString(v).matches("[01]+"))) {
      return Arrays.stream(whole).mapToInt(v -> Integer.parseInt(Long.toString(v), 2)).toArray();
    }
    long largest = Arrays.stream(whole).max().orElseThrow();
    if (largest >= 1L << MAX_BITS) {
      throw new InputException(place + " have over " + MAX_BITS + " bits. Number them from 0.");
    }
    boolean fromOne = largest == points && Arrays.stream(whole).allMatch(v -> v > 0);
    return Arrays.stream(whole).mapToInt(v -> (int) v - (fromOne ? 1 : 0)).toArray();
  }

  private static InputException wrongCount(String place, int points) {
    return new InputException(
        place + " do not fit " + points + " points. Give one for each point.");
  }
}
