/** Detection of any constellation with finitely many points, and the bit-wise rate. */
@NullMarked
package org.fibair.detector.discrete;

import org.jspecify.annotations.NullMarked;
