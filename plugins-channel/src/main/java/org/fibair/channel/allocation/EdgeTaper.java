package org.fibair.channel.allocation;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Allocations that lower a channel's edges. Interference from a neighbouring channel falls with the
 * distance d from the edge, so subcarrier k is lowered, in dB, in proportion to 1/d_k + 1/(N − d_k)
 * with d_k = k + ½, measured from the centre's value. One number, the edges' depth, fixes the rest.
 */
final class EdgeTaper {
  /** The depths in dB to measure, evenly spaced. */
  static final List<Double> TRIED = List.of(0.0, 3.0, 6.0);

  /** In dB: a parabola is not trusted further beyond the last measurement. */
  private static final double DEEPEST = 7.5;

  private EdgeTaper() {}

  /** Returns the relative powers of three or more subcarriers, to four decimals. */
  static List<Double> powers(int subcarriers, double depth) {
    double centre = exposure(subcarriers, subcarriers / 2);
    double edge = exposure(subcarriers, 0);
    return IntStream.range(0, subcarriers)
        .mapToDouble(k -> depth * (exposure(subcarriers, k) - centre) / (edge - centre))
        .mapToObj(decibels -> Math.rint(1e4 * Math.pow(10, -decibels / 10)) / 1e4)
        .toList();
  }

  /** Returns the depth in dB, to a tenth, at the top of the parabola through the measured rates. */
  static double best(double[] rates) {
    double bend = rates[0] - 2 * rates[1] + rates[2];
    if (!(bend < 0)) {
      return rates[2] > rates[0] ? TRIED.get(2) : 0;
    }
    double top = TRIED.get(1) * (1 + (rates[0] - rates[2]) / (2 * bend));
    return Math.rint(10 * Math.max(0, Math.min(DEEPEST, top))) / 10;
  }

  private static double exposure(int subcarriers, int k) {
    return 1 / (k + 0.5) + 1 / (subcarriers - k - 0.5);
  }
}
