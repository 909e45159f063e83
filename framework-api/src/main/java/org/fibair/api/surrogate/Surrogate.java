package org.fibair.api.surrogate;

import java.util.List;
import org.fibair.api.Sequence;

/**
 * A family of channel laws and the way to pick one. It never sees test data or hidden state.
 *
 * @param <M> the fitted model, whose capabilities decide which detectors can use it
 */
public interface Surrogate<M extends Model> {
  /** Returns the type of the fitted model, so that pairings are checked before any simulation. */
  Class<M> modelType();

  /** Fits the model. The list may load each sequence anew when asked for it. */
  M fit(List<Sequence> training);

  /** Returns roughly the seconds that {@link #fit} takes on one core, for planning. */
  default double estimatedSeconds() {
    return 0;
  }

  /**
   * Returns roughly the seconds that the model's own work adds to detecting one sequence.
   *
   * @param stages the detector's, or 1 if it has none
   */
  default double estimatedSecondsPerSequence(int stages) {
    return 0;
  }
}
