/**
 * The inner loop of the split-step Fourier method. It knows samples and coefficients, not links.
 *
 * <p>{@link org.fibair.channel.kernel.Kernels} chooses between the Vector API and JTransforms.
 */
@NullMarked
package org.fibair.channel.kernel;

import org.jspecify.annotations.NullMarked;
