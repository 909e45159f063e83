package org.fibair.api;

import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;

/** What a receiver may know before it has seen a symbol. */
public final class Scenario {
  private final Constellation constellation;
  private final Link link;
  private final int trainingSequences;

  /** Describes one point of a campaign. */
  public Scenario(Constellation constellation, Link link, int trainingSequences) {
    this.constellation = constellation;
    this.link = link;
    this.trainingSequences = trainingSequences;
  }

  /** Returns the distribution of every stream's symbols. */
  public Constellation constellation() {
    return constellation;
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
