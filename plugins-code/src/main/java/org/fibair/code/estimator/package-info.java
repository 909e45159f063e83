/** The estimator that carries codewords through a detector's stages and counts what arrives. */
@NullMarked
package org.fibair.code.estimator;

import org.jspecify.annotations.NullMarked;
