/** The keys of the {@code ssfm} channel, with their refusals and warnings. */
@NullMarked
package org.fibair.channel.fiber.settings;

import org.jspecify.annotations.NullMarked;
