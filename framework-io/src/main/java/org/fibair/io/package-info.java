/**
 * Numeric arrays in NumPy, MATLAB and text files. Start at {@link org.fibair.io.ArrayFile}; {@link
 * org.fibair.io.TextFiles} decodes files that people type.
 */
@NullMarked
package org.fibair.io;

import org.jspecify.annotations.NullMarked;
