package org.fibair.api.code;

/** Decodes one frame after another. It may keep working memory, but nothing that it has learnt. */
@FunctionalInterface
public interface Decoder {
  /**
   * Returns the n bits decided on. They need not be a codeword if decoding fails.
   *
   * @param llrs ln [P(0)/P(1)] of each bit, infinite for a known one; left as they are
   */
  byte[] decode(float[] llrs);
}
