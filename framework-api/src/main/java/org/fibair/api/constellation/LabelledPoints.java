package org.fibair.api.constellation;

/** The capability of giving each point its own binary label, as bit-metric decoding needs. */
public interface LabelledPoints extends Points {
  /** Returns the number of bits in a label. */
  int bits();

  /** Returns a point's label in the lowest {@link #bits} bits. */
  int label(int point);
}
