/** Symbol-wise rate estimators. */
@NullMarked
package org.fibair.detector.estimator;

import org.jspecify.annotations.NullMarked;
