/** Detectors, with a package for each family. */
@NullMarked
package org.fibair.detector.detector;

import org.jspecify.annotations.NullMarked;
