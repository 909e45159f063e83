/** Digital backpropagation of the received waveform, in any number of steps. */
@NullMarked
package org.fibair.equalizer.backpropagation;

import org.jspecify.annotations.NullMarked;
