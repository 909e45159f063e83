package org.fibair.capture;

import java.util.ArrayList;
import java.util.List;

/**
 * Disjoint blocks of a capture, of one length, for training and for testing.
 *
 * @param length symbols in each block
 * @param training the blocks to fit on, in the order of time
 * @param test the blocks to rate, in the order of time
 */
record Split(int length, List<Block> training, List<Block> test) {
  /**
   * A run of symbols.
   *
   * @param record the record that holds it
   * @param start the index of its first sent symbol
   */
  record Block(int record, int start) {}

  /** Copies the lists. */
  Split {
    training = List.copyOf(training);
    test = List.copyOf(test);
  }

  /** Takes the training blocks first and then the test blocks, record after record. */
  static Split inOrder(int perRecord, int length, int training, int test) {
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < training + test; b++) {
      blocks.add(new Block(b / perRecord, b % perRecord * length));
    }
    return new Split(length, blocks.subList(0, training), blocks.subList(training, blocks.size()));
  }

  /**
   * Spreads the training blocks evenly from the first block to the last, so that a drift is
   * interpolated and long records each have training of their own.
   */
  static Split spread(int perRecord, int length, int training, int test) {
    List<Block> blocks = inOrder(perRecord, length, 0, training + test).test();
    List<Block> fitted = new ArrayList<>();
    List<Block> rated = new ArrayList<>();
    for (int b = 0; b < blocks.size(); b++) {
      long next = (long) fitted.size() * (blocks.size() - 1) / Math.max(1, training - 1);
      (fitted.size() < training && b == next ? fitted : rated).add(blocks.get(b));
    }
    return new Split(length, fitted, rated);
  }
}
