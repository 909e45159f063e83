/** What keeps the few wild samples of a measurement out of fits and phase trackers. */
@NullMarked
package org.fibair.detector.inference.wild;

import org.jspecify.annotations.NullMarked;
