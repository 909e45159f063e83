package org.fibair.runner.store;

import java.util.HexFormat;
import org.fibair.runner.text.Digests;

/**
 * Names the sequences of one link at one power.
 *
 * @param text everything that determines the sequences, in a canonical form. It alone decides which
 *     sequences are found.
 * @param description one line for {@code fibair store}, which may change without losing anything
 */
public record StoreKey(String text, String description) {
  /** Returns the name of the link's folder: the first 32 hex digits of the text's SHA-256. */
  public String id() {
    return HexFormat.of().formatHex(Digests.of(text), 0, 16);
  }
}
