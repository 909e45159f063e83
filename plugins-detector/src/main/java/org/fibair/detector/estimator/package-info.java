/** Rate estimators, with a package for each family, and the sums that they share. */
@NullMarked
package org.fibair.detector.estimator;

import org.jspecify.annotations.NullMarked;
