/** Statistics over sequences, and the run folder. Not an API: programs use {@code Fibair}. */
@NullMarked
package org.fibair.runner.results;

import org.jspecify.annotations.NullMarked;
