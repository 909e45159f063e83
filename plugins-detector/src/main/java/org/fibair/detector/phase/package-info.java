/** Gaussian message passing along one stream's phase. */
@NullMarked
package org.fibair.detector.phase;

import org.jspecify.annotations.NullMarked;
