/** The command line, and {@link org.fibair.runner.Fibair} for running a campaign from a program. */
@NullMarked
package org.fibair.runner;

import org.jspecify.annotations.NullMarked;
