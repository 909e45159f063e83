/** Surrogate models: the simple channel laws that detectors assume, fitted on training data. */
@NullMarked
package org.fibair.api.surrogate;

import org.jspecify.annotations.NullMarked;
