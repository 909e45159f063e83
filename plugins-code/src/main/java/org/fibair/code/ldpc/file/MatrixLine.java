package org.fibair.code.ldpc.file;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.fibair.io.TextFiles;

/**
 * A line of a matrix file that holds something.
 *
 * @param file where it is from
 * @param number from 1
 * @param words without separators, brackets and comments
 */
record MatrixLine(Path file, int number, List<String> words) {
  private static final Pattern COMMENT = Pattern.compile("[#%]|//");
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+(\\.\\d*)?([eE][-+]?\\d+)?");

  static List<MatrixLine> read(Path file) {
    List<MatrixLine> lines = new ArrayList<>();
    int number = 0;
    for (String text : TextFiles.read(file).lines().toList()) {
      number++;
      List<String> words = new ArrayList<>();
      StringTokenizer tokens = new StringTokenizer(COMMENT.split(text, 2)[0], " \t,;[]\"\u001a");
      while (tokens.hasMoreTokens()) {
        words.add(tokens.nextToken());
      }
      if (!words.isEmpty()) {
        lines.add(new MatrixLine(file, number, words));
      }
    }
    if (lines.isEmpty()) {
      throw new InputException(file + " is empty. Give an alist file or a base matrix.");
    }
    return lines;
  }

  /** Reads one of this line's words, also as numerical programs write it: 3.000e+00. */
  int whole(String word) {
    try {
      return Integer.parseInt(word);
    } catch (NumberFormatException e) {
      double value = WHOLE.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
      if (value == (int) value) {
        return (int) value;
      }
      String shown = word.substring(0, Math.min(word.length(), 24)).replaceAll("\\p{Cc}", "\uFFFD");
      throw problem(
          "\"%s\" is no whole number in range. Correct it, or start a comment with #.", shown);
    }
  }

  InputException problem(String format, Object... values) {
    return new InputException(file + ":" + number + ": " + format.formatted(values));
  }
}
