/** Random draws that come out the same on every Java runtime. */
@NullMarked
package org.fibair.constellation.sampling;

import org.jspecify.annotations.NullMarked;
