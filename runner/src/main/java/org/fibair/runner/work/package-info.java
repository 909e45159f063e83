/** Units of work that run on any thread or machine. Not an API: programs use {@code Fibair}. */
@NullMarked
package org.fibair.runner.work;

import org.jspecify.annotations.NullMarked;
