package org.fibair.constellation.file;

import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fibair.io.NumericArray;

/** What an array in a constellation's file holds, going by its name. */
enum ArrayRole {
  PROBABILITIES("p|px|p_x|pr|pmf|prob\\w*|priors?|weights?|p_?[oa]pt"),
  LABELS(
      "l|b\\d*|l_?bin\\w*|lab\\w*|bits?\\d*|gray|code\\w*|binary|(\\w+_)(l|lbin|labels?|bits)(_\\w+)?"),
  RADII("radius|radii"),
  COUNTER("index|idx|no|nr|number|k|n|id"),
  POINTS("x|c|s|points?|const\\w*|symbols?|alphabet");

  private final Pattern names;

  ArrayRole(String names) {
    this.names = Pattern.compile(names);
  }

  boolean names(NumericArray array) {
    String name = array.name().toLowerCase(Locale.ROOT);
    String own = name.substring(name.lastIndexOf('.') + 1);
    return names.matcher(own.replaceAll("\\W+", "_").replaceAll("^_|_$|_(?=\\d+$)", "")).matches();
  }

  /** Returns whether an array is 0, 1, 2, … or 1, 2, 3, … */
  static boolean counts(NumericArray array) {
    double[] values = array.real();
    return !array.isComplex()
        && values.length > 0
        && (values[0] == 0 || values[0] == 1)
        && IntStream.range(0, values.length).allMatch(i -> values[i] == values[0] + i);
  }
}
