/** What came of each point and receiver, pooled over the test sequences. */
@NullMarked
package org.fibair.runner.execution.outcome;

import org.jspecify.annotations.NullMarked;
