/** Inputs with finitely many points: QAM, PSK and star-QAM. */
@NullMarked
package org.fibair.constellation.points;

import org.jspecify.annotations.NullMarked;
