/** The commands that take users' data in and hand Fibair's back: rate, export and propagate. */
@NullMarked
package org.fibair.runner.exchange;

import org.jspecify.annotations.NullMarked;
