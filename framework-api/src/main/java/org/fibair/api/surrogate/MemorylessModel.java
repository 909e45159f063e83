package org.fibair.api.surrogate;

/** The capability of giving a likelihood for one symbol on its own. */
public interface MemorylessModel extends Model {
  /** Returns ln q(y|x), a density over y in 1/W, for symbols in √W as sent and as received. */
  double logLikelihood(int stream, double xRe, double xIm, double yRe, double yIm);
}
