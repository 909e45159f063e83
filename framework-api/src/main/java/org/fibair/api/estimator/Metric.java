package org.fibair.api.estimator;

import java.io.Serializable;

/** One score's share of a row of {@code metrics.csv}. Fibair pools the shares of all scores. */
public sealed interface Metric extends Serializable {
  /** The name of the bit error rate before decoding, from which Fibair derives the Q-factor. */
  String BER = "ber";

  /** The name of the share of frames that a decoder lost, by which Fibair qualifies a net rate. */
  String FER = "fer";

  /** Returns the name: lower case with hyphens, and a dot and a number for a stage's own. */
  String name();

  /** Returns whether the detector was given the true symbols of earlier stages, not decisions. */
  boolean idealFeedback();

  /**
   * A value to average.
   *
   * @param name see {@link Metric#name}
   * @param value in {@code unit}
   * @param unit empty for a plain number
   * @param idealFeedback see {@link Metric#idealFeedback}
   */
  record Mean(String name, double value, String unit, boolean idealFeedback) implements Metric {}

  /**
   * A rate of errors. Where none is counted, Fibair gives an upper limit.
   *
   * @param name see {@link Metric#name}
   * @param errors how many were wrong
   * @param total how many were looked at
   * @param independent how many of the total fail independently of each other: the frames, for bit
   *     errors after decoding. The upper limit goes by this.
   * @param idealFeedback see {@link Metric#idealFeedback}
   */
  record ErrorRate(String name, long errors, long total, long independent, boolean idealFeedback)
      implements Metric {
    /** Checks the counts. */
    public ErrorRate {
      if (errors < 0 || errors > total || independent < 0 || independent > total) {
        throw new IllegalArgumentException(
            "%s cannot be %s of %s, %s of them independent"
                .formatted(name, errors, total, independent));
      }
    }
  }
}
