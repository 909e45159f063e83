/** Every command and option of {@code fibair}. */
@NullMarked
package org.fibair.runner.cli;

import org.jspecify.annotations.NullMarked;
