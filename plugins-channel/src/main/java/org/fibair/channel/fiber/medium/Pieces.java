package org.fibair.channel.fiber.medium;

import java.util.Arrays;

/** Cuts a length into equal pieces and a last one that takes what is left. */
public final class Pieces {
  /** A remainder below this share of the whole is a rounding error, not a piece. */
  private static final double ROUNDING = 1e-12;

  private Pieces() {}

  public static double[] cut(double whole, double piece) {
    double[] lengths = new double[(int) count(whole, piece)];
    Arrays.fill(lengths, piece);
    double rest = whole - (lengths.length - 1) * piece;
    if (Math.abs(rest - piece) > ROUNDING * whole) {
      lengths[lengths.length - 1] = rest;
    }
    return lengths;
  }

  public static double count(double whole, double piece) {
    return Math.ceil(whole / piece * (1 - ROUNDING));
  }
}
