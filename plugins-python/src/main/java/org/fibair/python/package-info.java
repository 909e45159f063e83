/**
 * Detectors and equalizers written in Python. The other end of the pipes is the module {@code
 * fibair._host} in the folder {@code python}.
 */
@NullMarked
package org.fibair.python;

import org.jspecify.annotations.NullMarked;
