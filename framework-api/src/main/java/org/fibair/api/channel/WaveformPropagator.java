package org.fibair.api.channel;

import java.util.function.Consumer;
import org.fibair.api.Randomness;
import org.fibair.api.Symbols;
import org.fibair.api.settings.Settings;

/** The capability of a {@link ChannelPlugin} that serves {@code fibair propagate}. */
public interface WaveformPropagator {
  /**
   * Sends a periodic waveform through the medium alone, without transmitter or receiver.
   *
   * @param settings the channel's settings
   * @param field samples in √W, one stream per polarization
   * @param sampleRate in Hz
   * @param randomness for the noise
   * @param messages takes notes and warnings for the user
   * @return the samples at the far end, in the same shape
   */
  Symbols propagate(
      Settings settings,
      Symbols field,
      double sampleRate,
      Randomness randomness,
      Consumer<String> messages);
}
