package org.fibair.api.channel;

import org.fibair.api.Samples;

/** A channel's own compensation and matched filter, sampled twice per symbol. */
public interface OversampledFrontEnd {
  /** Returns the link's streams at two samples per symbol, given the received waveform. */
  Samples apply(Samples waveform);

  /** Returns roughly the seconds that one waveform takes, for planning. */
  double estimatedSeconds();
}
