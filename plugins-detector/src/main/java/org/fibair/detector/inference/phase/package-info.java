/** Message passing along one stream's phase. */
@NullMarked
package org.fibair.detector.inference.phase;

import org.jspecify.annotations.NullMarked;
