package org.fibair.runner.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import org.fibair.api.channel.SequenceId;

/**
 * One file of the store. It repeats its key and name, so that a copy under another name is noticed,
 * and needs no other file to be understood.
 *
 * @param key the link
 * @param name the role and index, as in {@code test-000012}
 * @param origin the code that did the numerical work; it follows the key's description, where
 *     format 1 has room for any text
 * @param sequence the bytes of {@link SequenceCodec}
 */
record StoreEntry(StoreKey key, String name, String origin, ByteBuffer sequence) {
  private static final String ORIGIN = "\nmade by: ";
  private static final int HEAD_BYTES = 1 << 16;

  static final Pattern FOLDER = Pattern.compile("[0-9a-f]{32}");
  static final Pattern FILE = Pattern.compile("((training|test)-\\d{6,10})(\\.v\\d+)?\\.fibseq");
  static final Pattern TEMPORARY = Pattern.compile("\\.[0-9a-f-]{36}\\.fibtmp");

  static String name(SequenceId id) {
    String role = id.role() == SequenceId.Role.TRAINING ? "training" : "test";
    return String.format(Locale.ROOT, "%s-%06d", role, id.index());
  }

  /** Returns a name that no other thread, process or machine uses. */
  static String temporaryName() {
    return "." + UUID.randomUUID() + ".fibtmp";
  }

  static StoreEntry read(Path file) throws IOException {
    if (Files.size(file) > Envelope.MAX_BYTES) {
      throw new IOException("it is larger than any entry");
    }
    ByteBuffer in = Envelope.ENTRY.open(ByteBuffer.wrap(Files.readAllBytes(file)));
    return parse(in);
  }

  /** Returns a file's origin from its first bytes, unchecked. */
  static String origin(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Envelope.HEAD_BYTES);
      return parse(ByteBuffer.wrap(in.readNBytes(HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN))
          .origin();
    } catch (IOException e) {
      return SequenceStore.UNKNOWN_ORIGIN;
    }
  }

  private static StoreEntry parse(ByteBuffer in) throws IOException {
    String text = Envelope.text(in);
    String[] described = Envelope.text(in).split(ORIGIN, 2);
    return new StoreEntry(
        new StoreKey(text, described[0]),
        Envelope.text(in),
        described.length > 1 ? described[1] : SequenceStore.UNKNOWN_ORIGIN,
        in);
  }

  byte[] bytes() {
    String description =
        key.description() + (origin.equals(SequenceStore.UNKNOWN_ORIGIN) ? "" : ORIGIN + origin);
    ByteBuffer out =
        Envelope.ENTRY.start(
            (long) sequence.remaining()
                + Envelope.textBytes(key.text())
                + Envelope.textBytes(description)
                + Envelope.textBytes(name));
    Envelope.putText(out, key.text());
    Envelope.putText(out, description);
    Envelope.putText(out, name);
    return Envelope.seal(out.put(sequence.duplicate()));
  }
}
