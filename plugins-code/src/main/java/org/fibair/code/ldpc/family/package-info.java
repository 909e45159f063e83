/** The seeded construction of the built-in codes. */
@NullMarked
package org.fibair.code.ldpc.family;

import org.jspecify.annotations.NullMarked;
