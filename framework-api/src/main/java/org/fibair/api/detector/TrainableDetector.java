package org.fibair.api.detector;

import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.Sequence;
import org.fibair.api.surrogate.Model;

/**
 * The capability of a detector that learns its posteriors from training sequences, as a neural
 * network does. Fibair detects only with what {@link #trained} returns.
 */
public interface TrainableDetector extends StagedDetector {

  /**
   * Returns the detector to use, with the same stages. If it is {@link AutoCloseable}, Fibair
   * closes it when its point is done.
   *
   * @param training without hidden state; the list may load each sequence anew when asked for it
   * @param model the surrogate, fitted on the same sequences
   */
  TrainableDetector trained(List<Sequence> training, Model model);

  /** Returns what {@link #trained} chose, for {@code parameters.csv}. */
  default List<Parameter> parameters() {
    return List.of();
  }
}
