package org.fibair.detector.inference.tracking;

import java.util.function.IntPredicate;

/** Follows the phases of one received sequence while more and more of its symbols become known. */
@FunctionalInterface
public interface JointTracker {
  /** Returns the belief given the known symbols, also at every time index that is wanted. */
  TrackedPhases track(KnownSymbols known, IntPredicate wanted);
}
