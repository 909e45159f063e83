/** Rate estimators, which score a detector against the sent symbols. */
@NullMarked
package org.fibair.api.estimator;

import org.jspecify.annotations.NullMarked;
