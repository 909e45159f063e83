package org.fibair.api.detector;

import org.fibair.api.HiddenState;
import org.fibair.api.Randomness;
import org.fibair.api.Symbols;
import org.fibair.api.surrogate.Model;

/** What a detector is shown of one sequence. Fibair implements this, plugins do not. */
public interface Observation {
  /** Returns the received symbols, not yet derotated. */
  Symbols received();

  /** Returns the fitted model, as a capability that the detector's plugin has checked for. */
  <M extends Model> M model(Class<M> capability);

  /** Returns random numbers that are independent of the channel's. */
  Randomness randomness();

  /**
   * Returns the channel's hidden state.
   *
   * @throws IllegalStateException unless {@link Detector#readsHiddenState} declares it
   */
  HiddenState hidden();
}
