/**
 * Components of an optical link that turn a waveform into a waveform: filters, converters, losses.
 */
@NullMarked
package org.fibair.api.element;

import org.jspecify.annotations.NullMarked;
