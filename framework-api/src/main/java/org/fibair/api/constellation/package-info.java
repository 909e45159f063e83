/** Input distributions and their capabilities. */
@NullMarked
package org.fibair.api.constellation;

import org.jspecify.annotations.NullMarked;
