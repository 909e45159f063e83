/**
 * Turns an oscilloscope's record into two samples per symbol. Start at {@link
 * org.fibair.capture.frontend.RawFrontEnd}. Within this package times are in symbols and
 * frequencies in symbol rates, unless they are said to be in samples of the record.
 */
@NullMarked
package org.fibair.capture.frontend;

import org.jspecify.annotations.NullMarked;
