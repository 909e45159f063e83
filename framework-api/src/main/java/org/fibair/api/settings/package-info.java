/** Typed settings with units, declared once for validation, help and the reference page. */
@NullMarked
package org.fibair.api.settings;

import org.jspecify.annotations.NullMarked;
