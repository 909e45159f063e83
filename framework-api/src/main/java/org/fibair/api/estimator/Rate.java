package org.fibair.api.estimator;

import java.io.Serializable;
import java.util.List;

/**
 * A rate on one sequence.
 *
 * @param bits per complex symbol, averaged over all streams
 * @param parts the same kinds and numbers for every sequence
 */
public record Rate(double bits, List<Part> parts) implements Serializable {
  /** Copies the parts. */
  public Rate {
    parts = List.copyOf(parts);
  }

  /**
   * A row of {@code parts.csv}.
   *
   * @param kind {@code stage}, {@code subcarrier}, {@code polarization}, {@code amplitude}, {@code
   *     phase}, or an estimator's own word
   * @param number from 1 within the kind, or 0 where the kind has one part
   * @param bits per symbol that belongs to the part
   */
  public record Part(String kind, int number, double bits) implements Serializable {}
}
