package org.fibair.detector.inference.tracking;

import org.fibair.api.Symbols;
import org.fibair.api.surrogate.Model;

/** A model that can follow the phases of all streams together. */
public abstract class TrackingModel implements Model {
  public final StreamNoise noise;

  protected TrackingModel(StreamNoise noise) {
    this.noise = noise;
  }

  /** Returns a stream's noise variance in W before the tracker has removed any interference. */
  public double untrackedNoise(int stream) {
    return noise.variance[stream];
  }

  public abstract JointTracker tracker(Symbols received);
}
