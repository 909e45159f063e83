/** Checks a campaign and works out its points and rows, without simulating anything. */
@NullMarked
package org.fibair.runner.planning;

import org.jspecify.annotations.NullMarked;
