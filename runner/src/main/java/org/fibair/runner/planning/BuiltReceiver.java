package org.fibair.runner.planning;

import org.fibair.api.detector.Detector;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.surrogate.Surrogate;

/**
 * The three parts of one receiver, not yet fitted.
 *
 * @param surrogate the surrogate
 * @param surrogateKey equal for surrogates that fit the same model
 * @param detector the detector
 * @param estimator the estimator
 */
public record BuiltReceiver(
    Surrogate<?> surrogate, String surrogateKey, Detector detector, RateEstimator estimator) {}
