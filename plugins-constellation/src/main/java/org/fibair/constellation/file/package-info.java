/** Constellations read from a user's file. */
@NullMarked
package org.fibair.constellation.file;

import org.jspecify.annotations.NullMarked;
