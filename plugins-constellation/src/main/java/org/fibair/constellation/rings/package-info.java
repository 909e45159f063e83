/** Inputs with a few amplitudes and a continuous phase. */
@NullMarked
package org.fibair.constellation.rings;

import org.jspecify.annotations.NullMarked;
