package org.fibair.channel.cpan;

import org.fibair.api.PhaseProcess;

/**
 * The numbers that make a CPAN channel.
 *
 * @param polarizations 1 or 2
 * @param noiseVariance σ_n² in W, in each polarization
 * @param phase each polarization's stationary phase noise
 * @param polarizationCorrelation between the two polarizations' phases at one time
 */
record CpanParameters(
    int polarizations, double noiseVariance, PhaseProcess phase, double polarizationCorrelation) {}
