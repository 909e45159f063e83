/** Sharing the launch power among subcarriers. */
@NullMarked
package org.fibair.channel.allocation;

import org.jspecify.annotations.NullMarked;
