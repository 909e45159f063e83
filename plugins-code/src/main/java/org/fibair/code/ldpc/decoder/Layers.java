package org.fibair.code.ldpc.decoder;

/** A code's checks in groups that are updated side by side, with one frame's LLRs and messages. */
interface Layers {
  /** The total of a bit that a check lacks. It leaves a ⊞ as it is. */
  short ABSENT = 16_000;

  /** Returns the number of layers. */
  int count();

  /** Starts a frame from the LLR of each position. */
  void load(short[] llrs);

  /** Renews the messages of one layer's checks, and the totals of their bits. */
  void update(int layer);

  /** Returns whether the totals' signs meet all of a layer's checks. */
  boolean isMet(int layer);

  /** Writes the total of each position. */
  void unload(short[] llrs);
}
