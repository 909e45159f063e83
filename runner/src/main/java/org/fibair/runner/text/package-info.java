/** Words and digests that every part of the runner shares. */
@NullMarked
package org.fibair.runner.text;

import org.jspecify.annotations.NullMarked;
