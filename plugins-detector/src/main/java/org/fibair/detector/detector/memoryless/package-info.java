/** Detectors that look at one symbol at a time. */
@NullMarked
package org.fibair.detector.detector.memoryless;

import org.jspecify.annotations.NullMarked;
