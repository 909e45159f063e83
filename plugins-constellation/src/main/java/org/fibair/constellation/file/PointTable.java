package org.fibair.constellation.file;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;

/**
 * The arrays of a constellation's file, sorted by what they hold.
 *
 * @param points complex points, or the radii of rings
 * @param second the other polarization of points in four dimensions
 * @param labels empty if the file has none
 */
record PointTable(
    NumericArray points,
    Optional<NumericArray> second,
    boolean rings,
    Optional<NumericArray> probabilities,
    List<NumericArray> labels) {

  static PointTable of(ArrayFile file) {
    List<NumericArray> arrays = new ArrayList<>(file.arrays());
    arrays.removeIf(array -> array.size() < 2 && arrays.stream().anyMatch(a -> a.size() > 1));
    if (!file.hasNames()) {
      return byPosition(file, file.isTable() ? arrays : columns(file, arrays.get(0)));
    }
    List<NumericArray> weights = take(arrays, ArrayRole.PROBABILITIES);
    List<NumericArray> labels = take(arrays, ArrayRole.LABELS);
    List<NumericArray> radii = take(arrays, ArrayRole.RADII);
    take(arrays, ArrayRole.COUNTER);
    arrays.removeIf(array -> array.name().equals("1") && ArrayRole.counts(array));
    if (weights.size() > 1 || radii.size() > 1) {
      throw ambiguous(file);
    }
    boolean rings = arrays.isEmpty() && !radii.isEmpty();
    List<NumericArray> planes = rings ? radii : planes(file, arrays);
    NumericArray points = planes.get(0);
    // Probabilities under a name not known here must not turn into equal ones unnoticed.
    if (weights.isEmpty()
        && arrays.stream()
            .anyMatch(a -> a.size() == points.size() && a != points && isDistribution(a))) {
      throw ambiguous(file);
    }
    return new PointTable(
        points, planes.stream().skip(1).findFirst(), rings, weights.stream().findFirst(), labels);
  }

  /** Returns the points of one polarization, or of each of two. */
  private static List<NumericArray> planes(ArrayFile file, List<NumericArray> arrays) {
    List<NumericArray> complex = arrays.stream().filter(NumericArray::isComplex).toList();
    for (int first = 0; complex.size() == 2 && first < 2; first++) {
      if (arePolarizations(complex.get(first), complex.get(1 - first))) {
        return List.of(complex.get(first), complex.get(1 - first));
      }
    }
    if (file.isTable()
        && arrays.size() == 4
        && arrays.stream().allMatch(a -> !a.isComplex() && isSigned(a))) {
      return joined(file, inNumberedOrder(arrays));
    }
    if (arrays.size() == 2 && complex.isEmpty() && arrays.get(0).name().equalsIgnoreCase("y")) {
      return List.of(file.join(arrays.get(1), arrays.get(0)));
    }
    if (arrays.size() == 2
        && arrays.stream()
            .noneMatch(a -> a.isComplex() || a.squeezedShape().length > 1 || isDistribution(a))) {
      return joined(file, arrays);
    }
    List<NumericArray> named = arrays.stream().filter(ArrayRole.POINTS::names).toList();
    List<NumericArray> candidates =
        complex.size() == 1 ? complex : named.isEmpty() ? arrays : named;
    if (candidates.size() != 1 || (file.isTable() && complex.isEmpty() && arrays.size() > 1)) {
      throw ambiguous(file);
    }
    NumericArray only = candidates.get(0);
    if (!only.isComplex() && only.name().matches("(?i)[iqy]|re|im|real|imag")) {
      throw new InputException(
          "%s: %s is one coordinate, and the other is missing. Add it, or name real points x."
              .formatted(file.path(), only));
    }
    List<NumericArray> columns = columns(file, only);
    if (columns.size() == 3 || columns.size() > (only.isComplex() ? 2 : 4)) {
      throw moreDimensions(file, only.toString());
    }
    return only.isComplex() || columns.size() == 1 ? columns : joined(file, columns);
  }

  private static List<NumericArray> joined(ArrayFile file, List<NumericArray> coordinates) {
    return IntStream.range(0, coordinates.size() / 2)
        .mapToObj(p -> file.join(coordinates.get(2 * p), coordinates.get(2 * p + 1)))
        .toList();
  }

  /** Sorts columns whose names differ only in a last digit, as x1 to x4 do. */
  private static List<NumericArray> inNumberedOrder(List<NumericArray> columns) {
    long stems = columns.stream().map(a -> a.name().replaceAll("\\d$", "")).distinct().count();
    return stems > 1
        ? columns
        : columns.stream().sorted(Comparator.comparing(NumericArray::name)).toList();
  }

  /** Their names differ only in one x and y, h and v, or 1 and 2. */
  private static boolean arePolarizations(NumericArray first, NumericArray second) {
    return first.size() == second.size()
        && first.squeezedShape().length == 1
        && (first.name() + "/" + second.name())
            .matches("(?i)(.*)(?:x(.*)/\\1y\\2|h(.*)/\\1v\\3|1(.*)/\\1[2]\\4)");
  }

  private static boolean isSigned(NumericArray array) {
    return Arrays.stream(array.real()).anyMatch(v -> v < 0);
  }

  /** The points come first. What follows is told by its values: probabilities, or labels. */
  private static PointTable byPosition(ArrayFile file, List<NumericArray> all) {
    all.forEach(file::requireFinite);
    List<NumericArray> columns = new ArrayList<>(all);
    if (columns.size() > 1
        && ArrayRole.counts(columns.get(0))
        && columns.get(0).size() > 2
        && (columns.size() > 2 || columns.get(1).isComplex())) {
      columns.remove(0);
    }
    NumericArray points = columns.remove(0);
    if (!points.isComplex() && !columns.isEmpty()) {
      if (isDistribution(columns.get(0))) {
        throw ambiguous(file);
      }
      points = file.join(points, columns.remove(0));
    }
    Optional<NumericArray> second = Optional.empty();
    if (!columns.isEmpty() && columns.get(0).isComplex()) {
      second = Optional.of(columns.remove(0));
    } else if (columns.size() >= 2 && isSigned(columns.get(0)) && isSigned(columns.get(1))) {
      second = Optional.of(file.join(columns.remove(0), columns.remove(0)));
    }
    Optional<NumericArray> weights =
        columns.stream().filter(PointTable::isDistribution).findFirst();
    weights.ifPresent(columns::remove);
    if (columns.stream().anyMatch(c -> c.isComplex() || isSigned(c))) {
      throw moreDimensions(file, "the table");
    }
    if (columns.stream().anyMatch(c -> Arrays.stream(c.real()).anyMatch(v -> v != Math.rint(v)))) {
      throw ambiguous(file);
    }
    return new PointTable(points, second, false, weights, columns);
  }

  /** Cuts a matrix into the vectors along its longer side. */
  private static List<NumericArray> columns(ArrayFile file, NumericArray array) {
    int[] shape = file.requireFinite(array).squeezedShape();
    if (shape.length < 2) {
      return List.of(array);
    }
    if (shape.length > 2 || array.size() == 0) {
      throw moreDimensions(file, array.toString());
    }
    boolean tall = shape[0] >= shape[1];
    int count = Math.min(shape[0], shape[1]);
    List<NumericArray> columns = new ArrayList<>();
    for (int c = 0; c < count; c++) {
      int size = array.size() / count;
      int first = tall ? c : c * size;
      int[] at = IntStream.range(0, size).map(k -> first + k * (tall ? count : 1)).toArray();
      String name = array.name() + " column " + (c + 1);
      double[] re = Arrays.stream(at).mapToDouble(k -> array.real()[k]).toArray();
      columns.add(
          array.isComplex()
              ? NumericArray.ofComplex(
                  name,
                  re,
                  Arrays.stream(at).mapToDouble(k -> array.imaginary()[k]).toArray(),
                  size)
              : NumericArray.ofReal(name, re, size));
    }
    return columns;
  }

  private static boolean isDistribution(NumericArray array) {
    double[] values = array.real();
    return !array.isComplex()
        && Arrays.stream(values).allMatch(v -> v >= 0 && v < 1)
        && Math.abs(Arrays.stream(values).sum() - 1) < 0.02;
  }

  private static List<NumericArray> take(List<NumericArray> arrays, ArrayRole role) {
    List<NumericArray> taken =
        arrays.stream().filter(a -> !a.isComplex() && role.names(a)).toList();
    arrays.removeAll(taken);
    return taken;
  }

  private static InputException ambiguous(ArrayFile file) {
    return new InputException(
        ("%s: cannot tell the points, probabilities and labels apart among %s. Name them x (or I and"
                + " Q), probability and label.")
            .formatted(file.path(), file.describe()));
  }

  private static InputException moreDimensions(ArrayFile file, String what) {
    return new InputException(
        "%s: %s does not hold points in two or four dimensions. Give a column for each of I and Q, or of XI, XQ, YI and YQ."
            .formatted(file.path(), what));
  }
}
