package org.fibair.api;

import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Source;
import org.fibair.api.constellation.SourceWithMemory;

/** What a receiver may know before it has seen a symbol. */
public final class Scenario {
  private final Constellation constellation;
  private final Source source;
  private final boolean hasMemory;
  private final Link link;
  private final int trainingSequences;

  /** Describes one point of a campaign. */
  public Scenario(Constellation constellation, Link link, int trainingSequences) {
    this.constellation =
        constellation instanceof SourceWithMemory memory ? memory.marginal() : constellation;
    source = Source.of(constellation, link);
    hasMemory = constellation instanceof SourceWithMemory;
    this.link = link;
    this.trainingSequences = trainingSequences;
  }

  /** Returns the distribution of every stream's symbols: the marginal, if they have memory. */
  public Constellation constellation() {
    return constellation;
  }

  /** Returns whether the symbols come from a {@link SourceWithMemory}. */
  public boolean hasMemory() {
    return hasMemory;
  }

  /** Returns how the transmitter draws a sequence. */
  public Source source() {
    return source;
  }

  /** Returns the facts about the link, among them each stream's power. */
  public Link link() {
    return link;
  }

  /** Returns how many sequences there will be to fit on, which may be none. */
  public int trainingSequences() {
    return trainingSequences;
  }
}
