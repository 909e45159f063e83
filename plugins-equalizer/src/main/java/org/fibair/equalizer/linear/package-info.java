/**
 * The equalizer {@code linear}: a least-squares filter across all streams. Complex values are held
 * as two real rails, I and Q, so that a real matrix of weights is a widely linear filter.
 */
@NullMarked
package org.fibair.equalizer.linear;

import org.jspecify.annotations.NullMarked;
