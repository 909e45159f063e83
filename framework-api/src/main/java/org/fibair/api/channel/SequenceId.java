package org.fibair.api.channel;

/**
 * Names one sequence. Each role counts from 0, so more training leaves the test data as it is.
 *
 * @param role what the sequence is for
 * @param index its number within that role
 */
public record SequenceId(Role role, int index) {
  /** What a sequence is for. */
  public enum Role {
    /** Fitting and choosing. */
    TRAINING,
    /** Measuring rates, and nothing else. */
    TEST
  }
}
