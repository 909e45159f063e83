package org.fibair.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Joins real arrays whose names differ only as I does from Q, such as tx_i and tx_q. */
final class Quadratures {
  /** Longer markers first: "real" also contains "re". */
  private static final List<List<String>> MARKERS =
      List.of(
          List.of("in_phase", "quadrature"),
          List.of("inphase", "quadrature"),
          List.of("real", "imaginary"),
          List.of("real", "imag"),
          List.of("re", "im"),
          List.of("i", "q"),
          List.of("r", "i"));

  private Quadratures() {}

  /** Returns the arrays in their order, with each pair as one complex array. */
  static List<NumericArray> joinPairs(List<NumericArray> arrays) {
    List<NumericArray> result = new ArrayList<>(arrays);
    Map<String, NumericArray> unpaired = new HashMap<>();
    arrays.stream().filter(a -> !a.isComplex()).forEach(a -> unpaired.putIfAbsent(key(a), a));
    for (List<String> markers : MARKERS) {
      for (NumericArray array : arrays) {
        if (unpaired.get(key(array)) == array) {
          pair(array, markers, unpaired, result);
        }
      }
    }
    return List.copyOf(result);
  }

  static NumericArray join(String name, NumericArray real, NumericArray imaginary) {
    String defect = Optional.ofNullable(real.defect()).orElse(imaginary.defect());
    return new NumericArray(name, real.shape(), real.real(), imaginary.real(), defect);
  }

  private static void pair(
      NumericArray real,
      List<String> markers,
      Map<String, NumericArray> unpaired,
      List<NumericArray> result) {
    String key = key(real);
    String marker = markers.get(0);
    for (int at = key.indexOf(marker); at >= 0; at = key.indexOf(marker, at + 1)) {
      String after = key.substring(at + marker.length());
      NumericArray imaginary = unpaired.get(key.substring(0, at) + markers.get(1) + after);
      if (imaginary != null && Arrays.equals(imaginary.shape(), real.shape())) {
        unpaired.remove(key);
        unpaired.remove(key(imaginary));
        String stem = (key.substring(0, at) + after).replaceAll("^[_.]+|[_.]+$|_(?=_)", "");
        String name = stem.isEmpty() ? real.name() + "," + imaginary.name() : stem;
        result.set(result.indexOf(real), join(name, real, imaginary));
        result.remove(imaginary);
        return;
      }
    }
  }

  private static String key(NumericArray array) {
    return array.name().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}.]+", "_");
  }
}
