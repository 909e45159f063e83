/** Successive interference cancellation on each stream's own phase. */
@NullMarked
package org.fibair.detector.sic;

import org.jspecify.annotations.NullMarked;
