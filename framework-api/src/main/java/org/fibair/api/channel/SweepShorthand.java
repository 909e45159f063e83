package org.fibair.api.channel;

import com.typesafe.config.Config;
import java.util.List;
import java.util.Optional;

/** The capability of a {@link ChannelPlugin} to take a word, such as {@code all}, for a sweep. */
public interface SweepShorthand {
  /** Returns the sweep that a block stands for, if any. The block has not been checked yet. */
  Optional<Sweep> expand(Config block);

  /**
   * What a shorthand stands for.
   *
   * @param key the swept key within the block
   * @param blocks one for each point, with that key's value in place
   */
  record Sweep(String key, List<Config> blocks) {}
}
