/** What codes and the estimator that uses them share. */
@NullMarked
package org.fibair.code;

import org.jspecify.annotations.NullMarked;
