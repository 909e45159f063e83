/** The surrogate {@code dispersed-phase}: phase fields that act at a few places along the fiber. */
@NullMarked
package org.fibair.detector.surrogate.dispersedphase;

import org.jspecify.annotations.NullMarked;
