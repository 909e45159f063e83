package org.fibair.capture;

import org.fibair.api.InputException;
import org.fibair.api.channel.Pilots;
import org.fibair.io.signal.Signal;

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

  static Partition of(Signal sent, Pilots pilots) {
    int records = sent.records();
    long total = (long) records * sent.length();
    if (total < MIN_SYMBOLS || sent.length() < MIN_LENGTH) {
      throw new InputException(
          "%s has too few symbols: %s in all and %s in a record. A rate needs %s and %s, and ten thousand or more are better."
              .formatted(sent.place(), total, sent.length(), MIN_SYMBOLS, MIN_LENGTH));
    }
    int frame = Math.max(1, pilots.period());
    if (total / frame < 4 || sent.length() < frame) {
      throw new InputException(
          "%s has too few symbols for pilots every %s: %s in a record. Check --pilots."
              .formatted(sent.place(), frame, sent.length()));
    }
    return of(records, sent.length(), frame);
  }

  /** Returns the training blocks of a single record; a short one is a single block. */
  static Split probes(int length) {
    if (length < MIN_SYMBOLS) {
      return Split.inOrder(1, length, 1, 0);
    }
    Partition partition = of(1, length, 1);
    return Split.spread(
        length / partition.length, partition.length, partition.training, partition.test);
  }

  Split split(Signal sent) {
    return Split.spread(sent.length() / length, length, training, test);
  }

  private static Partition of(int records, int recordLength, int frame) {
    long total = (long) records * recordLength;
    int wanted =
        (int)
            Math.max(
                MIN_LENGTH, Math.min(MAX_LENGTH, Long.highestOneBit(total / WANTED_SEQUENCES)));
    // With four sequences or more, each record has training and can be aligned on its own.
    int pieces = Math.max(recordLength >= 1024 ? 4 : 1, recordLength / wanted);
    int length = (Math.max(recordLength / pieces, MIN_LENGTH + frame - 1) / frame) * frame;
    length = Math.min(length, recordLength / frame * frame);
    int perRecord = recordLength / length;
    int count = records * perRecord;
    int spacing =
        Math.min(Math.max(4, count / AMPLE_TRAINING), Math.min(16, Math.max(4, perRecord)));
    int training = 1 + (count + spacing - 2) / spacing;
    return new Partition(length, training, count - training);
  }
}
