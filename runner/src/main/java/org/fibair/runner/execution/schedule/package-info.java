/** Turns a plan into units of work, and keeps every thread busy with them. */
@NullMarked
package org.fibair.runner.execution.schedule;

import org.jspecify.annotations.NullMarked;
