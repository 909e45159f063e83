/** The channel's own nonlinear interference, predicted from its symbols and taken away. */
@NullMarked
package org.fibair.detector.surrogate.selfinterference;

import org.jspecify.annotations.NullMarked;
