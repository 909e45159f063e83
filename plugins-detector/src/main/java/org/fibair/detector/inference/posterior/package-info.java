/** The posterior of one symbol, given a Gaussian belief about its phase. */
@NullMarked
package org.fibair.detector.inference.posterior;

import org.jspecify.annotations.NullMarked;
