/** What the commands print. */
@NullMarked
package org.fibair.runner.cli.terminal;

import org.jspecify.annotations.NullMarked;
