/** The rate of bit-metric decoding. */
@NullMarked
package org.fibair.detector.estimator.bitwise;

import org.jspecify.annotations.NullMarked;
