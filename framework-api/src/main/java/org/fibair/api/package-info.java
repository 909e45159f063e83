/** What every plugin shares. Start at {@link org.fibair.api.Plugin}. */
@NullMarked
package org.fibair.api;

import org.jspecify.annotations.NullMarked;
