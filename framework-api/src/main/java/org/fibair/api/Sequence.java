package org.fibair.api;

/**
 * One use of a channel.
 *
 * @param sent the symbols x
 * @param received the symbols y, aligned with x and of the same shape
 * @param hidden what else the channel knows
 */
public record Sequence(Symbols sent, Symbols received, HiddenState hidden) {
  /** Checks that both sides have one shape. */
  public Sequence {
    if (sent.streams() != received.streams() || sent.length() != received.length()) {
      throw new IllegalArgumentException("sent " + sent + " but received " + received);
    }
  }

  /** Makes a sequence without hidden state. */
  public Sequence(Symbols sent, Symbols received) {
    this(sent, received, HiddenState.NONE);
  }
}
