/**
 * The {@code ssfm} channel: a WDM transmitter, a fiber and a receiver front end in a row.
 *
 * <p>Each subpackage uses only those after it: {@code settings}, {@code solver}, {@code theory},
 * {@code wdm}, {@code medium}.
 */
@NullMarked
package org.fibair.channel.fiber;

import org.jspecify.annotations.NullMarked;
