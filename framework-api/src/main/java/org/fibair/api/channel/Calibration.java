package org.fibair.api.channel;

import com.typesafe.config.Config;
import java.util.List;
import org.fibair.api.Sequence;

/**
 * Settings chosen from measurements: to mimic another channel, say, or to share power among
 * subcarriers. Only training sequences are ever shown, and they are stored like any others.
 */
public interface Calibration {
  /** Returns the block, with its {@code type}, of the channel to measure. */
  Config probe();

  /**
   * Returns the block of the channel to use in place of the one that asked. That channel may ask
   * for a further round.
   *
   * @param link the facts about the probe
   * @param training the probe's training sequences
   */
  Config conclude(Link link, List<Sequence> training);
}
