package org.fibair.runner.report.drawing;

import java.util.Arrays;
import org.fibair.runner.report.drawing.Axis.Scale;

/**
 * Presents an axis to XChart as a linear one of moderate size. XChart's own ticks know no powers of
 * two or categories, and stop at ten decimals, which noise variances in W exceed.
 */
final class AxisTicks {

  private static final double MARGIN = 0.04;

  private final Scale scale;
  private final int categories;
  private final double min;
  private final double max;
  private final double step;
  private final double pixels;

  /** The size of XChart's unit. */
  private final double unit;

  /**
   * Fits a ruler.
   *
   * @param axis the axis
   * @param values what it should show unless it has a range of its own
   * @param pixels about its length
   * @param gap the least distance between ticks in pixels
   */
  AxisTicks(Axis axis, double[] values, double pixels, double gap) {
    this.pixels = pixels;
    scale = axis.scale();
    categories = axis.categories().size();
    double[] range = Double.isNaN(axis.min()) ? values : new double[] {axis.min(), axis.max()};
    double[] places = Arrays.stream(range).map(scale::place).filter(Double::isFinite).toArray();
    double low = Arrays.stream(places).min().orElse(0);
    double high = Arrays.stream(places).max().orElse(0);
    boolean whole =
        scale != Scale.LINEAR
            || (high > low && Arrays.stream(values).allMatch(value -> value == Math.rint(value)));
    double size = Math.max(Math.abs(low), Math.abs(high));
    double margin = MARGIN * (high - low);
    if (scale == Scale.CATEGORIES) {
      low = 0;
      high = categories - 1;
      margin = 0.5;
    } else if (whole && high - low < 2) {
      margin = (2.2 - (high - low)) / 2;
    } else if (high - low <= 1e-7 * size || size < 1e-200) {
      margin = size < 1e-200 ? 1 : 0.05 * size;
    }
    min = low - margin;
    max = high + margin;
    double least = (max - min) * (scale == Scale.CATEGORIES ? 0.7 * gap : gap) / pixels;
    step = round(whole ? Math.max(1, least) : least);
    unit = scale == Scale.LINEAR ? Math.pow(10, Math.floor(Math.log10(step))) : 1;
  }

  /** Returns XChart's coordinate of a value, or NaN. */
  double place(double value) {
    double place = scale.place(value) / unit;
    return Double.isFinite(place) ? place : Double.NaN;
  }

  double min() {
    return min / unit;
  }

  double max() {
    return max / unit;
  }

  /** Returns the distance between ticks in pixels. */
  int spacing() {
    return (int) Math.min(0.7 * pixels, pixels * step / (max - min));
  }

  /** Returns a tick label, always short: XChart never finishes with one over 20 characters. */
  String label(double place) {
    if (scale == Scale.LINEAR) {
      return linear(place * unit);
    }
    int index = (int) Math.rint(place);
    boolean named = scale != Scale.CATEGORIES || (index >= 0 && index < categories);
    if (!named || Math.abs(place - index) > 1e-6) {
      // XChart draws no ticks at all if both ends of the axis read the same.
      return place < (min + max) / 2 ? "" : " ";
    }
    return switch (scale) {
      case LOG2 -> Labels.number(Math.scalb(1.0, index), 7);
      case LOG10 -> index == 0 ? "1" : index == 1 ? "10" : "10" + superscript(index);
      default -> String.valueOf(index + 1);
    };
  }

  private String linear(double value) {
    int decade = (int) Math.floor(Math.log10(step) + 1e-9);
    if (Math.abs(value) < 1e-6 * step) {
      return decade < -4 || decade >= 0 ? "0" : Labels.fixed(0, -decade);
    }
    int exponent = (int) Math.floor(Math.log10(Math.max(Math.abs(min), Math.abs(max))));
    if (exponent < -3 || exponent > 6) {
      double mantissa = value / Math.pow(10, exponent);
      return Labels.signed(Labels.fixed(mantissa, Math.max(0, exponent - decade)))
          + "×10"
          + superscript(exponent);
    }
    // A tick between two steps gets the digit that it needs.
    double steps = value / Math.pow(10, decade);
    int extra = Math.abs(steps - Math.rint(steps)) > 1e-4 ? 1 : 0;
    return Labels.signed(Labels.fixed(value, Math.max(0, extra - decade)));
  }

  /** Rounds up to 1, 2 or 5 times a power of ten. */
  private static double round(double least) {
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double digit = least / decade;
    return decade * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
  }

  private static String superscript(int exponent) {
    StringBuilder text = new StringBuilder();
    for (char digit : String.valueOf(exponent).toCharArray()) {
      text.append(digit == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(digit - '0'));
    }
    return text.toString();
  }
}
