/** The channel that replays sent and received symbols from a file. */
@NullMarked
package org.fibair.capture;

import org.jspecify.annotations.NullMarked;
