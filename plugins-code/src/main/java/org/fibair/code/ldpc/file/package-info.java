/** Readers of parity-check matrices. */
@NullMarked
package org.fibair.code.ldpc.file;

import org.jspecify.annotations.NullMarked;
