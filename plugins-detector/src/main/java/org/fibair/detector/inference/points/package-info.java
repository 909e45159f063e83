/** Posteriors and phase messages of any constellation with finitely many points. */
@NullMarked
package org.fibair.detector.inference.points;

import org.jspecify.annotations.NullMarked;
