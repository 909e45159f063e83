/** Reads campaign files, overrides and sweeps. Not an API: programs use {@code Fibair}. */
@NullMarked
package org.fibair.runner.campaign;

import org.jspecify.annotations.NullMarked;
