package org.fibair.runner.store;

import java.io.IOException;
import java.nio.ByteBuffer;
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
 * @param sequence the bytes of {@link SequenceCodec}
 */
record StoreEntry(StoreKey key, String name, ByteBuffer sequence) {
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
    return new StoreEntry(key(in), Envelope.text(in), in);
  }

  /** Reads the start of a body. */
  static StoreKey key(ByteBuffer in) throws IOException {
    return new StoreKey(Envelope.text(in), Envelope.text(in));
  }

  byte[] bytes() {
    ByteBuffer out =
        Envelope.ENTRY.start(
            (long) sequence.remaining()
                + Envelope.textBytes(key.text())
                + Envelope.textBytes(key.description())
                + Envelope.textBytes(name));
    Envelope.putText(out, key.text());
    Envelope.putText(out, key.description());
    Envelope.putText(out, name);
    return Envelope.seal(out.put(sequence.duplicate()));
  }
}
