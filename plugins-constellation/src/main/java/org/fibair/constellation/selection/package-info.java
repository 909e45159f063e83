/** Sequence selection: of several candidates for a block, the one that should disturb least. */
@NullMarked
package org.fibair.constellation.selection;

import org.jspecify.annotations.NullMarked;
