/** The optional filter between a channel and a receiver's surrogate. */
@NullMarked
package org.fibair.api.equalizer;

import org.jspecify.annotations.NullMarked;
