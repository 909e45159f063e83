package org.fibair.runner.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.fibair.api.InputException;

/** SHA-256, for names that must be the same on every machine. */
public final class Digests {
  private Digests() {}

  /** Returns the digest of a text in UTF-8. */
  public static byte[] of(String text) {
    return sha256().digest(text.getBytes(UTF_8));
  }

  public static String of(Path file) {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read (" + e + "). Check its permissions.", e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Starts a digest. */
  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
