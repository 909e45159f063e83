/**
 * Finds signals among a file's arrays. The capture channel and the commands that prepare a campaign
 * for it share these classes, so that both see the same symbols and the same training part.
 */
@NullMarked
package org.fibair.io.capture;

import org.jspecify.annotations.NullMarked;
