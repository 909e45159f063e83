package org.fibair.capture.frontend;

/** Consecutive symbols of a record. */
public record SymbolRange(int start, int length) {
  int end() {
    return start + length;
  }

  double middle() {
    return start + length / 2.0;
  }
}
