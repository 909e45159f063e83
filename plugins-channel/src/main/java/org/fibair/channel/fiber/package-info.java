/** The {@code ssfm} channel: WDM transmitter, fiber and receiver front end. */
@NullMarked
package org.fibair.channel.fiber;

import org.jspecify.annotations.NullMarked;
