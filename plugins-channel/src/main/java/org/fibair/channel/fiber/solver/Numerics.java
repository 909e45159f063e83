package org.fibair.channel.fiber.solver;

import org.fibair.channel.kernel.Precision;

/**
 * How finely a system is simulated.
 *
 * @param precision of the split-step kernel
 * @param solver of the fiber
 * @param receiverSamples in one period after the band-pass filter
 * @param receiverSteps of backpropagation
 */
public record Numerics(
    Precision precision, Solver solver, int receiverSamples, StepRule receiverSteps) {}
