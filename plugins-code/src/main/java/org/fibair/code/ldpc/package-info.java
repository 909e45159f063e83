/** Low-density parity-check codes: the plugin, and a systematic encoder for any matrix. */
@NullMarked
package org.fibair.code.ldpc;

import org.jspecify.annotations.NullMarked;
