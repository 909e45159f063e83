/** Two plugins to copy. Each is a plain algorithm and a small class that reads its settings. */
@NullMarked
package org.fibair.example;

import org.jspecify.annotations.NullMarked;
