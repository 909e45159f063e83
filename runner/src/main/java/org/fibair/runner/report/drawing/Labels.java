package org.fibair.runner.report.drawing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** Numbers and users' names, made fit for labels, markup and file names. */
public final class Labels {
  private static final int SLUG_LENGTH = 60;

  private Labels() {}

  /** Escapes text for HTML and XML, in elements and in attributes. */
  public static String escape(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\uFFFE\uFFFF&&[^\\n\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns a short name of ASCII letters, digits and separators that is not yet taken. */
  public static String slug(String text, String separator, Set<String> taken) {
    String plain =
        Normalizer.normalize(text.replace("−", "minus "), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", " ")
            .strip();
    plain = plain.substring(0, Math.min(plain.length(), SLUG_LENGTH)).strip();
    String stem = plain.isEmpty() ? "unnamed" : plain.replace(" ", separator);
    String slug = stem;
    for (int copy = 2; !taken.add(slug); copy++) {
      slug = stem + separator + copy;
    }
    return slug;
  }

  /** Joins the parts that are not empty. */
  public static String join(List<String> parts) {
    return parts.stream().filter(part -> !part.isEmpty()).collect(Collectors.joining(", "));
  }

  public static String capital(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** Writes a number with at most so many significant digits, as a program would read it. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 9
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value)
        .replaceFirst("^-([0.]+)$", "$1");
  }

  /** Replaces a leading hyphen with a true minus sign. */
  public static String signed(String number) {
    return number.startsWith("-") ? "−" + number.substring(1) : number;
  }
}
