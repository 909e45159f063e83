package org.fibair.api.channel;

import com.typesafe.config.Config;
import java.util.List;
import org.fibair.api.Sequence;

/**
 * Settings chosen from measurements: to mimic another channel, say, or to share power among
 * subcarriers. Only training sequences are ever shown, and they are stored like any others.
 */
public interface Calibration {
  /** Returns the blocks, each with its {@code type}, of the channels to measure. */
  List<Config> probes();

  /**
   * Returns the block of the channel to use in place of the one that asked, given a measurement of
   * each probe in order. That channel may ask for a further round.
   */
  Config conclude(List<Measurement> measurements);

  /**
   * What a probe gave.
   *
   * @param link the facts about the probe
   * @param training its training sequences
   */
  record Measurement(Link link, List<Sequence> training) {}
}
