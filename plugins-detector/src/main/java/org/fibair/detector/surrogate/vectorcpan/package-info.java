/** The surrogate whose phases form one autoregressive process over all streams. */
@NullMarked
package org.fibair.detector.surrogate.vectorcpan;

import org.jspecify.annotations.NullMarked;
