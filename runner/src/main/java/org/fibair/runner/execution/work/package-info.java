/** Performs one unit of work, on this machine or on another: simulating, fitting or scoring. */
@NullMarked
package org.fibair.runner.execution.work;

import org.jspecify.annotations.NullMarked;
