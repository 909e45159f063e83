/** Successive interference cancellation. */
@NullMarked
package org.fibair.detector.detector.sic;

import org.jspecify.annotations.NullMarked;
