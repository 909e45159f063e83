/** Where the launcher scripts enter Java. */
@NullMarked
package org.fibair.runner.launcher;

import org.jspecify.annotations.NullMarked;
