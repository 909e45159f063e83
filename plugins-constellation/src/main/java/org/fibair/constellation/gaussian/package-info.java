/** The circularly symmetric Gaussian input. */
@NullMarked
package org.fibair.constellation.gaussian;

import org.jspecify.annotations.NullMarked;
