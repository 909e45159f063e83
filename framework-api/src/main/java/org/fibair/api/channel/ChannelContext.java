package org.fibair.api.channel;

import com.typesafe.config.Config;
import java.util.SplittableRandom;
import org.fibair.api.Randomness;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Source;

/** The rest of a campaign point, as a channel needs it. Fibair implements this, plugins do not. */
public interface ChannelContext {
  /** Returns the distribution of a symbol. */
  Constellation constellation();

  /** Returns what to draw a WDM channel's symbols from, so that they keep any memory. */
  default Source source(Link link) {
    return Source.of(constellation(), link);
  }

  /** Returns the power in W of one WDM channel, all its streams together. */
  double launchPower();

  /** Returns the symbols per sequence and polarization, all subcarriers together. */
  int symbols();

  /**
   * Returns how many sequences of a role the campaign asks for. A channel whose sequences depend on
   * this must not be {@linkplain Channel#storable stored}.
   */
  int sequences(SequenceId.Role role);

  /**
   * Returns random numbers that depend on the campaign's seed alone, for what all sequences of a
   * link have in common, such as its fiber's birefringence.
   */
  default Randomness randomness() {
    return purpose -> new SplittableRandom(purpose.hashCode());
  }

  /** Builds another channel at this point from a block with a {@code type}. */
  Channel channel(Config block);

  /** Tells the user what the channel found or chose. The same text is shown once. */
  void note(String text);

  /** Warns the user of something doubtful, naming the remedy. The same text is shown once. */
  void warn(String text);

  /**
   * Returns how many threads of the run are idle at this moment. A long sequence may use that many
   * more, as long as its numbers do not depend on how many it got.
   */
  default int idleThreads() {
    return 0;
  }
}
