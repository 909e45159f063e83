package org.fibair.api.channel;

import org.fibair.api.Plugin;
import org.fibair.api.settings.Settings;

/** Provides a campaign's {@code channel}. It may also be a {@link WaveformPropagator}. */
public interface ChannelPlugin extends Plugin {
  /** Returns the channel that the settings describe, at one point of a campaign. */
  Channel create(Settings settings, ChannelContext context);
}
