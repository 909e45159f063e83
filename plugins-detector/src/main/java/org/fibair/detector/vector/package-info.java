/** Surrogates and detectors that go beyond one phase per stream and white noise. */
@NullMarked
package org.fibair.detector.vector;

import org.jspecify.annotations.NullMarked;
