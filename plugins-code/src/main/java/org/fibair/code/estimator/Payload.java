package org.fibair.code.estimator;

/** Says how many of a user's bits the symbols carry, and how many of them arrived. */
interface Payload {
  /**
   * What arrived of a group of sequences.
   *
   * @param rates for each stage with symbols, the data delivered in bit per symbol of that stage
   * @param wrongBits among the data
   * @param bits of data
   */
  record Delivery(double[] rates, long wrongBits, long bits) {}

  /** Returns the bits per symbol that would be data if there were no parity. */
  double bitsPerSymbol();

  /** Returns the levels of a label that may carry parity, in the order in which to fill them. */
  int[] parityLevels();

  Delivery deliver(Reception reception);
}
