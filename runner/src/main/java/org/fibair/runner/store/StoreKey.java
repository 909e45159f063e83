package org.fibair.runner.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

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
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
