/** Special functions, and fits of a phase noise channel to sent and received symbols. */
@NullMarked
package org.fibair.numerics;

import org.jspecify.annotations.NullMarked;
