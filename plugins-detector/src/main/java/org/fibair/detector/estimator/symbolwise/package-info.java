/** Rates of symbol-wise decoding. */
@NullMarked
package org.fibair.detector.estimator.symbolwise;

import org.jspecify.annotations.NullMarked;
