/** Square QAM whose amplitudes come from a distribution matcher, and whose signs are uniform. */
@NullMarked
package org.fibair.constellation.matcher;

import org.jspecify.annotations.NullMarked;
