/** Finds signals among a file's arrays, for the capture channel and the commands alike. */
@NullMarked
package org.fibair.io.capture;

import org.jspecify.annotations.NullMarked;
