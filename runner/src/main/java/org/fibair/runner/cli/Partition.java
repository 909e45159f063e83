package org.fibair.runner.cli;

import org.fibair.api.InputException;
import org.fibair.io.capture.Signal;

/**
 * How {@code fibair rate} cuts a capture into sequences. It goes by the total where it can, so that
 * the same symbols saved as one record or as several give the same rates.
 *
 * @param length symbols in each stream of a sequence
 */
record Partition(int length, int training, int test) {
  private static final int MIN_SYMBOLS = 512;
  private static final int MIN_LENGTH = 64;
  private static final int MAX_LENGTH = 8192;

  /** Enough for an interval from the spread between sequences. */
  private static final int WANTED_SEQUENCES = 24;

  /** Beyond this many, more training is wasted, and its share falls from a quarter. */
  private static final int AMPLE_TRAINING = 48;

  static Partition of(Signal sent) {
    int records = sent.records();
    long total = (long) records * sent.length();
    if (total < MIN_SYMBOLS || sent.length() < MIN_LENGTH) {
      throw new InputException(
          "%s has too few symbols: %s in all and %s in a record. A rate needs %s and %s, and ten thousand or more are better."
              .formatted(sent.place(), total, sent.length(), MIN_SYMBOLS, MIN_LENGTH));
    }
    int wanted =
        (int)
            Math.max(
                MIN_LENGTH, Math.min(MAX_LENGTH, Long.highestOneBit(total / WANTED_SEQUENCES)));
    // With four sequences or more, each record has training and can be aligned on its own.
    int pieces = Math.max(sent.length() >= 1024 ? 4 : 1, sent.length() / wanted);
    int length = sent.length() / pieces;
    int perRecord = sent.length() / length;
    int count = records * perRecord;
    int spacing =
        Math.min(Math.max(4, count / AMPLE_TRAINING), Math.min(16, Math.max(4, perRecord)));
    int training = 1 + (count + spacing - 2) / spacing;
    return new Partition(length, training, count - training);
  }
}
