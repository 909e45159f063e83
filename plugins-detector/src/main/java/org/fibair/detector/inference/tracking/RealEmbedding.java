package org.fibair.detector.inference.tracking;

import org.ejml.simple.SimpleMatrix;

/**
 * Complex matrices A + jB as the real matrices [A −B; B A]. Sums, products and inverses carry over,
 * the adjoint becomes the transpose, and each eigenvalue of a RealEmbedding matrix appears twice.
 */
public final class RealEmbedding {
  private RealEmbedding() {}

  public static SimpleMatrix embed(SimpleMatrix re, SimpleMatrix im) {
    return re.concatColumns(im.negative()).concatRows(im.concatColumns(re));
  }

  /** Returns the real part of the matrix times exp(j angle). */
  public static SimpleMatrix realPart(SimpleMatrix embedded, double angle) {
    int n = embedded.getNumRows() / 2;
    SimpleMatrix re = embedded.extractMatrix(0, n, 0, n);
    SimpleMatrix im = embedded.extractMatrix(n, 2 * n, 0, n);
    return re.scale(Math.cos(angle)).plus(-Math.sin(angle), im);
  }
}
