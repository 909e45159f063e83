/** Decides which unit of work runs next. Not an API: programs use {@code Fibair}. */
@NullMarked
package org.fibair.runner.schedule;

import org.jspecify.annotations.NullMarked;
