package org.fibair.runner.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.BitSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.fibair.api.Sequence;
import org.fibair.api.channel.SequenceId;
import org.fibair.runner.text.Wording;

/**
 * A folder of simulated sequences that threads, processes and machines may share.
 *
 * <p>There is no lock and no index. An entry appears whole, by a rename, or not at all, and two
 * writers of one entry write the same sequence, so either may win.
 */
public final class SequenceStore {
  /** The folder of the store when the user names none, relative to the working directory. */
  public static final String DEFAULT_FOLDER = ".fibair/store";

  /** The origin of an entry that records none. */
  public static final String UNKNOWN_ORIGIN = "unknown";

  /** The most bytes of one entry. */
  public static final long MAX_BYTES = Envelope.MAX_BYTES;

  private static final int ATTEMPTS = 3;

  private final Path folder;
  private final Consumer<String> warnings;
  private final Set<String> warned = ConcurrentHashMap.newKeySet();

  /**
   * Opens a store, which need not exist yet. Nothing is written.
   *
   * @param folder the store's folder
   * @param warnings takes each warning about a damaged or newer entry once, on any thread
   */
  public SequenceStore(Path folder, Consumer<String> warnings) {
    this.folder = folder;
    this.warnings = warnings;
  }

  /** Returns the store's folder. */
  public Path folder() {
    return folder;
  }

  /** Returns about the bytes that one entry takes, for planning. */
  public static long estimatedBytes(int streams, int length, int hiddenTracks) {
    return 1024 + (4L + hiddenTracks) * Double.BYTES * streams * length;
  }

  /**
   * Makes the folder and tries a write, so that a run fails before it has simulated anything.
   *
   * @throws InputException if the folder cannot be written
   */
  public void requireWritable() {
    Path probe = folder.resolve(StoreEntry.temporaryName());
    try {
      makeFolder(folder);
      Files.write(probe, new byte[0], CREATE_NEW);
    } catch (IOException e) {
      throw new InputException(StoreException.explain(folder, e), e);
    } finally {
      discard(probe);
    }
  }

  /** Returns whether an entry exists, without reading it. {@link #load} may still find none. */
  public boolean contains(StoreKey key, SequenceId id) {
    return Files.isRegularFile(file(key, id));
  }

  /** Returns the code that did the numerical work of an entry, without reading all of it. */
  public String origin(StoreKey key, SequenceId id) {
    return StoreEntry.origin(file(key, id));
  }

  /** Returns the indices of a role's entries, without reading any. */
  public BitSet indices(StoreKey key, SequenceId.Role role) {
    BitSet indices = new BitSet();
    Pattern name = Pattern.compile(role.name().toLowerCase(Locale.ROOT) + "-(\\d{6,7})\\.fibseq");
    for (String file : Objects.requireNonNullElse(folder(key).toFile().list(), new String[0])) {
      Matcher entry = name.matcher(file);
      if (entry.matches()) {
        indices.set(Integer.parseInt(entry.group(1)));
      }
    }
    return indices;
  }

  /** Returns a stored sequence. A damaged or newer entry draws a warning and counts as missing. */
  public Optional<Sequence> load(StoreKey key, SequenceId id) {
    Path beside = besideNewer(key, id);
    Optional<Sequence> own = Files.exists(beside) ? read(beside, key, id) : Optional.empty();
    return own.or(() -> read(file(key, id), key, id));
  }

  /**
   * Saves a sequence, in place of any damaged entry.
   *
   * @param origin the code that did the numerical work
   * @throws StoreException if the disk is full or the folder cannot be written
   */
  public void save(StoreKey key, SequenceId id, Sequence sequence, String origin) {
    ByteBuffer encoded = ByteBuffer.wrap(SequenceCodec.encode(sequence));
    byte[] bytes = new StoreEntry(key, StoreEntry.name(id), origin, encoded).bytes();
    Path target = isNewer(file(key, id)) ? besideNewer(key, id) : file(key, id);
    for (int attempt = 1; ; attempt++) {
      try {
        write(folder(key), target, bytes);
        return;
      } catch (IOException e) {
        // Another process may have pruned the link's folder at this very moment.
        if (!(e instanceof NoSuchFileException) || attempt == ATTEMPTS) {
          throw new StoreException(folder, e);
        }
      }
    }
  }

  private Path folder(StoreKey key) {
    return folder.resolve(key.id());
  }

  private Path file(StoreKey key, SequenceId id) {
    return folder(key).resolve(StoreEntry.name(id) + ".fibseq");
  }

  private Path besideNewer(StoreKey key, SequenceId id) {
    return folder(key).resolve(StoreEntry.name(id) + ".v" + Envelope.FORMAT + ".fibseq");
  }

  private Optional<Sequence> read(Path file, StoreKey key, SequenceId id) {
    try {
      StoreEntry entry = StoreEntry.read(file);
      if (!entry.key().text().equals(key.text()) || !entry.name().equals(StoreEntry.name(id))) {
        throw new IOException("it holds another sequence than its name says");
      }
      Sequence sequence = SequenceCodec.decode(entry.sequence());
      markUsed(file);
      return Optional.of(sequence);
    } catch (Envelope.NewerFormatException e) {
      warn(
          "%s: a newer Fibair wrote entries here (%s). They are left alone and simulated again; upgrade to reuse them."
              .formatted(folder(key), e.getMessage()));
    } catch (IOException e) {
      if (!(e instanceof NoSuchFileException) && Files.exists(file)) {
        warn(
            "%s: the stored sequence is damaged or unreadable (%s). It is simulated again."
                .formatted(file, Wording.reason(e)));
      }
    }
    return Optional.empty();
  }

  private void warn(String text) {
    if (warned.add(text)) {
      warnings.accept(text);
    }
  }

  static boolean isNewer(Path file) {
    try {
      SequenceCodec.decode(StoreEntry.read(file).sequence());
      return false;
    } catch (IOException e) {
      return e instanceof Envelope.NewerFormatException;
    }
  }

  private static void write(Path link, Path target, byte[] bytes) throws IOException {
    makeFolder(link);
    Path temporary = link.resolve(StoreEntry.temporaryName());
    try {
      try (FileChannel out = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
        for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
          out.write(rest);
        }
        // Network disks admit that they are full only now.
        out.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      discard(temporary);
    }
  }

  /** JDK 17's createDirectories refuses a symbolic link to a folder. */
  private static void makeFolder(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  private static void discard(Path temporary) {
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      // Pruning collects it later.
    }
  }

  /** Pruning goes by the last use. */
  private static void markUsed(Path file) {
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    } catch (IOException e) {
      // A read-only store, or a colleague's entry, is still good to read.
    }
  }
}
