package org.fibair.detector.surrogate.scalar;

import org.fibair.api.PhaseProcess;

/**
 * One stream's Y_i = X_i exp(j(θ̂ + Θ_i)) + N_i.
 *
 * @param noiseVariance σ_n² in W
 * @param rotation θ̂ in rad
 * @param phase the process Θ
 */
record StreamLaw(double noiseVariance, double rotation, PhaseProcess phase) {}
