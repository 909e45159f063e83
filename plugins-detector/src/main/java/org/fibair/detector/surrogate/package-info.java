/** The channel laws that receivers assume, with a package for each family. */
@NullMarked
package org.fibair.detector.surrogate;

import org.jspecify.annotations.NullMarked;
