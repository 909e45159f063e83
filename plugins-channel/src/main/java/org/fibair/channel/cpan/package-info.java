/** The {@code cpan} channel and its special case without phase noise, {@code awgn}. */
@NullMarked
package org.fibair.channel.cpan;

import org.jspecify.annotations.NullMarked;
