/** Channels, which turn a sequence number into sent and received symbols. */
@NullMarked
package org.fibair.api.channel;

import org.jspecify.annotations.NullMarked;
