/** The random symbols and noise that all simulated channels draw alike. */
@NullMarked
package org.fibair.channel.source;

import org.jspecify.annotations.NullMarked;
