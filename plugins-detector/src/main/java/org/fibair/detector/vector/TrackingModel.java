package org.fibair.detector.vector;

import org.fibair.api.Symbols;
import org.fibair.api.surrogate.Model;

/** A model that can follow the phases of all streams together. */
abstract class TrackingModel implements Model {
  final Noise noise;

  TrackingModel(Noise noise) {
    this.noise = noise;
  }

  abstract Tracker tracker(Symbols received);
}
