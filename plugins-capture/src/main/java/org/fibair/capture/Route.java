package org.fibair.capture;

import org.fibair.io.signal.Signal;

/**
 * Where a sent stream's symbols arrived.
 *
 * @param source the received stream
 * @param delay symbol i arrived at index i + delay
 * @param conjugated whether it arrived as its complex conjugate
 * @param cyclic whether symbols delayed past one end of the record reappear at the other
 */
record Route(int source, int delay, boolean conjugated, boolean cyclic) {

  /** Returns the index of the first sent symbol that arrived. */
  int from() {
    return cyclic ? 0 : Math.max(0, -delay);
  }

  /** Returns the index after the last sent symbol that arrived. */
  int to(int recordLength) {
    return recordLength - (cyclic ? 0 : Math.max(0, delay));
  }

  Route asCyclic() {
    return new Route(source, delay, conjugated, true);
  }

  /** Returns what arrived of the sent symbols from {@code start} on. */
  Segment follow(Signal received, int record, int start, int length) {
    Segment samples = Segment.of(received, record, source, start + delay, length);
    if (conjugated) {
      samples.conjugate();
    }
    return samples;
  }
}
