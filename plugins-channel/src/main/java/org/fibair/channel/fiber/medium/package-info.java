/** The fiber, its spans and its amplifiers. */
@NullMarked
package org.fibair.channel.fiber.medium;

import org.jspecify.annotations.NullMarked;
