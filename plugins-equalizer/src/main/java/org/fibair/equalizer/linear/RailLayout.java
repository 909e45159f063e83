package org.fibair.equalizer.linear;

/**
 * How streams are numbered as rails of one real value per symbol. Rail {@code (phase * streams +
 * stream) * parts + part} holds that part of that stream's samples at that sampling phase. Sent
 * symbols and the filter's output have phase 0 only.
 *
 * @param parts 1 on a real link, else 2 for I and Q
 * @param phases samples per symbol
 * @param interpolated whether the second of two phases is computed from the first
 */
record RailLayout(int streams, int parts, int phases, boolean interpolated) {
  /** With one sample per symbol, the filter is also offered the values halfway between them. */
  static RailLayout of(int streams, boolean real, int perSymbol) {
    return new RailLayout(streams, real ? 1 : 2, Math.max(2, perSymbol), perSymbol == 1);
  }

  boolean isReal() {
    return parts == 1;
  }

  int rails() {
    return phases * outputs();
  }

  int outputs() {
    return streams * parts;
  }

  int rail(int phase, int stream, int part) {
    return (phase * streams + stream) * parts + part;
  }

  /** Returns the samples per symbol that the channel gives. */
  int givenPhases() {
    return interpolated ? 1 : phases;
  }
}
