/** Finds the arrays of a file that hold signals, and tells their dimensions apart. */
@NullMarked
package org.fibair.io.signal;

import org.jspecify.annotations.NullMarked;
