package org.fibair.api;

import java.util.random.RandomGenerator;

/**
 * The only source of random numbers that a plugin may use. Each stream derives from the campaign's
 * seed, the sequence at hand and a purpose, never from thread, order or machine.
 */
@FunctionalInterface
public interface Randomness {
  /**
   * Returns a new generator at the start of the stream for a purpose such as {@code "noise"}.
   * Streams of different purposes are independent.
   */
  RandomGenerator stream(String purpose);
}
