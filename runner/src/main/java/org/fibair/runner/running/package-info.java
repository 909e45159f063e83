/** Takes a campaign from its text to its run folder. */
@NullMarked
package org.fibair.runner.running;

import org.jspecify.annotations.NullMarked;
