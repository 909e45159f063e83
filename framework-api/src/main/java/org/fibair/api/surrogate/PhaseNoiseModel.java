package org.fibair.api.surrogate;

import org.fibair.api.PhaseProcess;

/**
 * The capability of describing each stream on its own as Y_i = X_i exp(j(θ̂ + Θ_i)) + N_i, with
 * white circular Gaussian N_i. Without phase noise this is the AWGN channel.
 */
public interface PhaseNoiseModel extends Model {
  /**
   * Returns σ_n², the variance of N_i in W. It is above 0, also on a link without noise. On a real
   * link it is twice the variance of the noise, which gives the same likelihood along the real
   * axis.
   */
  double noiseVariance(int stream);

  /** Returns θ̂, the mean rotation in rad. */
  double rotation(int stream);

  /** Returns the process Θ. */
  PhaseProcess phase(int stream);
}
