/** Turns a fiber into steps for a kernel, and chooses how fine they must be. */
@NullMarked
package org.fibair.channel.fiber.solver;

import org.jspecify.annotations.NullMarked;
