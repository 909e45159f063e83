/** What the surrogates and detectors that track all streams together share. */
@NullMarked
package org.fibair.detector.inference.tracking;

import org.jspecify.annotations.NullMarked;
