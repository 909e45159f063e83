/** The surrogate whose phases form a Gaussian field over time and frequency. */
@NullMarked
package org.fibair.detector.surrogate.phasefield;

import org.jspecify.annotations.NullMarked;
