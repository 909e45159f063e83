/**
 * Detectors, which turn received symbols into posteriors. To write one, read {@link
 * org.fibair.api.Plugin} and then, in this order:
 *
 * <ol>
 *   <li>{@link DetectorPlugin} and {@link org.fibair.api.Scenario}: what is known beforehand;
 *   <li>{@link StagedDetector}, {@link Observation} and {@link Decoded}: what it is shown;
 *   <li>{@link Posterior} and {@link PointPosterior}: what it gives;
 *   <li>{@link org.fibair.api.surrogate.MemorylessModel} or {@link
 *       org.fibair.api.surrogate.PhaseNoiseModel}: what was fitted for it.
 * </ol>
 *
 * <p>The other types here are optional capabilities. The packages for elements, equalizers, codes
 * and estimators are not needed.
 */
@NullMarked
package org.fibair.api.detector;

import org.jspecify.annotations.NullMarked;
