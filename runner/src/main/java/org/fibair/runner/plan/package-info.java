/** Checks a campaign and turns it into points and rows. Not an API: programs use {@code Fibair}. */
@NullMarked
package org.fibair.runner.plan;

import org.jspecify.annotations.NullMarked;
