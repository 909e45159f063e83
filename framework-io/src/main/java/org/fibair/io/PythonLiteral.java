package org.fibair.io;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Parses the Python literals of a .npy header without evaluating anything. Lists, tuples and
 * dictionaries all become lists, the last with keys and values in turn. Whole numbers become longs,
 * and strings and words become strings.
 */
final class PythonLiteral {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\G[\\s,:]*+(?:u?'((?:[^'\\\\]|\\\\.)*+)'|u?\"([^\"]*+)\"|(\\d++)L?|(\\w++)|([\\[({])|[])}])");

  private PythonLiteral() {}

  /** Returns the keys and values of a dictionary. */
  static List<Object> parse(String text, String place) {
    Matcher token = TOKEN.matcher(text);
    if (!token.find() || token.group(5) == null) {
      throw malformed(place);
    }
    return items(token, place, 1);
  }

  static RuntimeException malformed(String place) {
    return FileProblems.damaged(place, "its header does not give the type, order and shape");
  }

  private static List<Object> items(Matcher token, String place, int depth) {
    Limits.requireNesting(place, depth);
    List<Object> items = new ArrayList<>();
    while (token.find()) {
      if (token.group(5) != null) {
        items.add(items(token, place, depth + 1));
      } else if (token.group(3) != null) {
        items.add(
            new BigInteger(token.group(3)).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue());
      } else if (token.group(4) != null) {
        items.add(token.group(4));
      } else if (token.group(1) != null || token.group(2) != null) {
        items.add(token.group(token.group(1) != null ? 1 : 2));
      } else {
        return items;
      }
    }
    throw malformed(place);
  }
}
