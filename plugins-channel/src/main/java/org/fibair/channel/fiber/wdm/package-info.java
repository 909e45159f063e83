/** The WDM signal, its transmitter, and the system that it forms with a fiber. */
@NullMarked
package org.fibair.channel.fiber.wdm;

import org.jspecify.annotations.NullMarked;
