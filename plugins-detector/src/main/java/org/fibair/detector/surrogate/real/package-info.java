/** What the surrogates become on a link with real signals, which has no phase. */
@NullMarked
package org.fibair.detector.surrogate.real;

import org.jspecify.annotations.NullMarked;
