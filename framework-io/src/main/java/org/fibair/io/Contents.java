package org.fibair.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;

/** What a reader has found in a file so far. */
final class Contents {
  final Path file;
  final List<NumericArray> arrays = new ArrayList<>();

  /** What holds no numbers, each as "name (reason)", for the message when nothing else fits. */
  final List<String> skipped = new ArrayList<>();

  /** The arrays of a table under the numbers of their columns, from "1". */
  final Map<String, NumericArray> byColumnNumber = new HashMap<>();

  /** The units in a table's header, by the names of their columns. */
  final Map<String, String> units = new HashMap<>();

  OptionalDouble sampleRate = OptionalDouble.empty();
  boolean table;
  boolean named = true;

  /** The number of an array's first element in the language that wrote the file. */
  int firstIndex;

  Contents(Path file) {
    this.file = file;
  }

  String place(String variable) {
    return file + ": variable " + variable;
  }

  void add(NumericArray array) {
    Limits.requireVariables(file.toString(), arrays.size() + 1L);
    arrays.add(array);
  }

  void skip(String name, String reason) {
    Limits.requireVariables(file.toString(), skipped.size() + 1L);
    skipped.add(name + " (" + reason + ")");
  }

  /**
   * Adds the elements of a cell array, or one field of a struct array. Elements of one shape are
   * records of one signal and become one array, with the element's number as the first index.
   *
   * @param read adds element i to these contents, under a name of its own
   */
  void addElements(String name, int count, IntConsumer read) {
    Limits.requireVariables(place(name), count);
    int before = arrays.size();
    boolean oneEach = count > 0;
    for (int i = 0; i < count; i++) {
      read.accept(i);
      oneEach &= arrays.size() == before + i + 1;
    }
    List<NumericArray> elements = arrays.subList(before, arrays.size());
    if (oneEach && elements.stream().allMatch(element -> alike(element, elements.get(0)))) {
      NumericArray stacked = stack(name, elements);
      elements.clear();
      arrays.add(stacked);
    }
  }

  private static boolean alike(NumericArray a, NumericArray b) {
    return Arrays.equals(a.shape(), b.shape()) && a.isComplex() == b.isComplex();
  }

  private NumericArray stack(String name, List<NumericArray> elements) {
    NumericArray first = elements.get(0);
    int size = Limits.elements(place(name), elements.size(), first.size());
    int[] inner = first.squeezedShape();
    int[] shape = new int[inner.length + 1];
    shape[0] = elements.size();
    System.arraycopy(inner, 0, shape, 1, inner.length);
    double[] real = new double[size];
    double[] imaginary = first.isComplex() ? new double[size] : null;
    for (int i = 0; i < elements.size(); i++) {
      System.arraycopy(elements.get(i).real(), 0, real, i * first.size(), first.size());
      if (imaginary != null) {
        System.arraycopy(elements.get(i).imaginary(), 0, imaginary, i * first.size(), first.size());
      }
    }
    return new NumericArray(name, shape, real, imaginary, null);
  }
}
