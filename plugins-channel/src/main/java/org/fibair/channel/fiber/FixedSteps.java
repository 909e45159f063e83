package org.fibair.channel.fiber;

import java.util.Arrays;

/**
 * Steps of one length. Each span ends with a shorter step if the length does not divide it.
 *
 * @param length in m
 */
record FixedSteps(double length) implements StepRule {
  /** A remainder below this share of the whole is a rounding error, not a piece. */
  private static final double ROUNDING = 1e-12;

  @Override
  public double[] steps(Span span) {
    return cut(span.length(), length);
  }

  @Override
  public double count(Span span) {
    return pieces(span.length(), length);
  }

  /** Cuts {@code whole} into equal pieces and a last one that takes what is left. */
  static double[] cut(double whole, double piece) {
    double[] lengths = new double[(int) pieces(whole, piece)];
    Arrays.fill(lengths, piece);
    double rest = whole - (lengths.length - 1) * piece;
    if (Math.abs(rest - piece) > ROUNDING * whole) {
      lengths[lengths.length - 1] = rest;
    }
    return lengths;
  }

  private static double pieces(double whole, double piece) {
    return Math.ceil(whole / piece * (1 - ROUNDING));
  }
}
