/** The built-in elements of a link. */
@NullMarked
package org.fibair.channel.element;

import org.jspecify.annotations.NullMarked;
