/** Error-correcting codes, for estimators that decode. */
@NullMarked
package org.fibair.api.code;

import org.jspecify.annotations.NullMarked;
