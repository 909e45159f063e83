/** Layered sum-product decoding in 16-bit arithmetic. */
@NullMarked
package org.fibair.code.ldpc.decoder;

import org.jspecify.annotations.NullMarked;
