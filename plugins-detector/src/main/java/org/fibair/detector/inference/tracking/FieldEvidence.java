package org.fibair.detector.inference.tracking;

/** What the known symbols say about each value of a field. */
public final class FieldEvidence {
  /** The precision w of each measurement m. */
  public final double[][] weight;

  /** w (m − u), where u is the present estimate. */
  public final double[][] push;

  public FieldEvidence(int streams, int length) {
    weight = new double[streams][length];
    push = new double[streams][length];
  }
}
