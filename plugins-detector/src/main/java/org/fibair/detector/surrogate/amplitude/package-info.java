/** The memoryless surrogate whose Gaussian noise depends on the input's amplitude. */
@NullMarked
package org.fibair.detector.surrogate.amplitude;

import org.jspecify.annotations.NullMarked;
