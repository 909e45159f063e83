/** Closed forms for what the solvers simulate. */
@NullMarked
package org.fibair.channel.fiber.theory;

import org.jspecify.annotations.NullMarked;
