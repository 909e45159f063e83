/** What acts on the waveform beside the solver: the link's elements and its random coupling. */
@NullMarked
package org.fibair.channel.fiber.inline;

import org.jspecify.annotations.NullMarked;
