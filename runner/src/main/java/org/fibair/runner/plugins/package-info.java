/** Finds plugins, keeps their libraries apart, and describes them. */
@NullMarked
package org.fibair.runner.plugins;

import org.jspecify.annotations.NullMarked;
