/** What estimators make of posteriors over finitely many points or pairs of points. */
@NullMarked
package org.fibair.detector.estimator.discrete;

import org.jspecify.annotations.NullMarked;
