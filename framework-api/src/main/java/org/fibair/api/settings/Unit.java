package org.fibair.api.settings;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A product of powers of units: a value v in it is v × factor × 10^decade in SI, after leaving the
 * decibel scale if it is logarithmic.
 */
record Unit(Map<String, Integer> dimension, int decade, double factor, boolean logarithmic) {
  /** A large sweep reads the same few units at every point. */
  private static final Map<String, Optional<Unit>> PARSED = new ConcurrentHashMap<>();

  private static final Unit ONE = new Unit(Map.of(), 0, 1, false);
  private static final Unit HERTZ = base("s", -1, 1);
  private static final Unit DEGREE = base("rad", 1, Math.PI / 180);
  private static final Map<String, Unit> PREFIXABLE =
      Map.of(
          "m",
          base("m", 1, 1),
          "s",
          base("s", 1, 1),
          "W",
          base("W", 1, 1),
          "rad",
          base("rad", 1, 1),
          "Hz",
          HERTZ,
          "Bd",
          HERTZ,
          "baud",
          HERTZ,
          "Baud",
          HERTZ);
  private static final Map<String, Unit> PLAIN =
      Map.of(
          "db",
          base("dB", 1, 1),
          "bit",
          base("bit", 1, 1),
          "bits",
          base("bit", 1, 1),
          "deg",
          DEGREE,
          "°",
          DEGREE,
          "rootm",
          base("√m", 1, 1),
          "rootkm",
          base("√m", 1, Math.sqrt(1000)));
  private static final String PREFIXES = "fpnμm kMGT";
  private static final Pattern TOKEN =
      Pattern.compile("\\s*(?:([\\p{L}°]+)(?:(?:\\^|\\*\\*)?(-?\\d))?|([/()*·⋅.-]))");

  private static Unit base(String name, int exponent, double factor) {
    return new Unit(Map.of(name, exponent), 0, factor, false);
  }

  /** Reads {@code ps2/km}, {@code ps²/km}, {@code 1/(W·km)}, {@code W^-1 km^-1} and the like. */
  static Optional<Unit> parse(String spelling) {
    if (PARSED.size() > 1000) {
      PARSED.clear();
    }
    return PARSED.computeIfAbsent(spelling, Unit::read);
  }

  private static Optional<Unit> read(String spelling) {
    String text = nameRoots(normalise(spelling)).replaceAll("\\^[({](-?\\d)[)}]", "^$1");
    text = text.replaceFirst("^\\(([^()/]*)\\)\\^?-1$", "/($1)").replaceFirst("^1\\s*/", "/");
    if (text.matches(".*[/*·⋅.-]")) {
      return Optional.empty();
    }
    if (text.equalsIgnoreCase("dBm") || text.equalsIgnoreCase("dBW")) {
      int decade = text.equalsIgnoreCase("dBm") ? -3 : 0;
      return Optional.of(new Unit(Map.of("W", 1), decade, 1, true));
    }
    Unit product = ONE;
    // A slash divides by everything after it within its brackets, as in ps/nm km.
    Deque<Integer> outerSigns = new ArrayDeque<>();
    int groupSign = 1;
    int sign = 1;
    Matcher token = TOKEN.matcher(text);
    for (int at = 0; at < text.length(); at = token.end()) {
      if (!token.region(at, text.length()).lookingAt()) {
        return Optional.empty();
      }
      if (token.group(1) != null) {
        Optional<Unit> named = named(token.group(1));
        if (named.isEmpty()) {
          return named;
        }
        int exponent = token.group(2) == null ? 1 : Integer.parseInt(token.group(2));
        product = product.times(named.get(), sign * exponent);
      } else if (token.group(3).equals("/")) {
        sign = -groupSign;
      } else if (token.group(3).equals("(")) {
        outerSigns.push(groupSign);
        groupSign = sign;
      } else if (token.group(3).equals(")")) {
        if (outerSigns.isEmpty()) {
          return Optional.empty();
        }
        sign = groupSign;
        groupSign = outerSigns.pop();
      }
    }
    return outerSigns.isEmpty() ? Optional.of(product) : Optional.empty();
  }

  /** Turns the root of a length, as in {@code ps/sqrt(km)} or {@code ps/km^0.5}, into one word. */
  private static String nameRoots(String text) {
    return text.replaceAll("(?:sqrt|√)\\s*(?:\\((k?m)\\)|(k?m))", "root$1$2")
        .replaceAll("\\b(k?m)\\^(?:(-?)(?:0\\.5|1/2)|[({](-?)(?:0\\.5|1/2)[)}])", "root$1^$2$3\\1");
  }

  /** Undoes typesetting: superscripts, the micro sign, minus signs and fixed-width spaces. */
  static String normalise(String text) {
    return Normalizer.normalize(
            text.replaceAll("(?<=\\d)([⁻⁰¹²³⁴-⁹]+)", "^$1"), Normalizer.Form.NFKC)
        .replaceAll("[−–‐]", "-")
        .strip();
  }

  private static Optional<Unit> named(String name) {
    Unit whole = PREFIXABLE.getOrDefault(name, PLAIN.get(name.toLowerCase(Locale.ROOT)));
    if (whole != null) {
      return Optional.of(whole);
    }
    Unit stem = PREFIXABLE.get(name.substring(1));
    int prefix = PREFIXES.indexOf(name.charAt(0) == 'u' ? 'μ' : name.charAt(0));
    return stem == null || prefix < 0
        ? Optional.empty()
        : Optional.of(new Unit(stem.dimension, 3 * (prefix - 5), stem.factor, false));
  }

  private Unit times(Unit other, int exponent) {
    Map<String, Integer> product = new TreeMap<>(dimension);
    other.dimension.forEach((name, power) -> product.merge(name, power * exponent, Integer::sum));
    product.values().removeIf(power -> power == 0);
    return new Unit(
        product,
        decade + other.decade * exponent,
        factor * Math.pow(other.factor, exponent),
        false);
  }

  /** Converts in decimal, so that 1000 km and 1e6 m are the same double. */
  double toSi(BigDecimal value) {
    return logarithmic
        ? StrictMath.pow(10, value.doubleValue() / 10 + decade)
        : value.scaleByPowerOfTen(decade).doubleValue() * factor;
  }
}
