/** Surrogates that describe each stream by a rotation, a phase process and white noise. */
@NullMarked
package org.fibair.detector.surrogate.scalar;

import org.jspecify.annotations.NullMarked;
