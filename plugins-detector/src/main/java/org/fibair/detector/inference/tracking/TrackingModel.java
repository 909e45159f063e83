package org.fibair.detector.inference.tracking;

import org.fibair.api.Symbols;
import org.fibair.api.surrogate.Model;

/** A model that can follow the phases of all streams together. */
public abstract class TrackingModel implements Model {
  public final StreamNoise noise;

  protected TrackingModel(StreamNoise noise) {
    this.noise = noise;
  }

  public abstract PhaseTracker tracker(Symbols received);
}
