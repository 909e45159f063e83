/** Detectors, which turn received symbols into posteriors. */
@NullMarked
package org.fibair.api.detector;

import org.jspecify.annotations.NullMarked;
