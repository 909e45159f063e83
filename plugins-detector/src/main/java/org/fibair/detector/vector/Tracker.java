package org.fibair.detector.vector;

import java.util.function.IntPredicate;

/** Follows the phases of one received sequence while more and more of its symbols become known. */
@FunctionalInterface
interface Tracker {
  /** Returns the belief given the known symbols, also at every time index that is wanted. */
  Belief track(KnownSymbols known, IntPredicate wanted);
}
