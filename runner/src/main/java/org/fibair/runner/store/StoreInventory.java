package org.fibair.runner.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.fibair.api.InputException;
import org.fibair.runner.text.Wording;

/**
 * What a store's folder holds. A file counts as the store's own only by its place, its name and its
 * first bytes together, and symbolic links are never followed.
 */
public final class StoreInventory {
  /** One of the store's own files. */
  public record Item(Path path, long bytes, Instant used) {}

  /** The entries under one key. There is at least one. */
  public record StoredLink(Path folder, List<Item> entries) {
    public String id() {
      return folder.getFileName().toString();
    }

    public long bytes() {
      return entries.stream().mapToLong(Item::bytes).sum();
    }

    public Instant used() {
      return entries.stream().map(Item::used).max(Comparator.naturalOrder()).orElseThrow();
    }

    public long count(String role) {
      return entries.stream()
          .filter(entry -> entry.path().getFileName().toString().startsWith(role + "-"))
          .count();
    }

    /** Returns the key in the first entry that is intact and in its own folder. */
    public Optional<StoreKey> key() {
      for (Item entry : entries) {
        try {
          StoreKey key = StoreEntry.read(entry.path()).key();
          if (key.id().equals(id())) {
            return Optional.of(key);
          }
        } catch (IOException e) {
          // Every entry repeats the key, so the next will do.
        }
      }
      return Optional.empty();
    }
  }

  private final List<StoredLink> links = new ArrayList<>();
  private final List<Item> temporaries = new ArrayList<>();
  private int newer;
  private int foreign;

  private StoreInventory() {}

  public static StoreInventory of(Path store) {
    StoreInventory inventory = new StoreInventory();
    try {
      for (Path child : list(store)) {
        if (StoreEntry.FOLDER.matcher(child.getFileName().toString()).matches()
            && Files.isDirectory(child, NOFOLLOW_LINKS)) {
          inventory.scanLink(child);
        } else {
          inventory.classify(child, false);
        }
      }
    } catch (IOException e) {
      throw new InputException(
          "%s: cannot read the store (%s). Name a store's folder with --store."
              .formatted(store, Wording.reason(e)),
          e);
    }
    inventory.links.sort(Comparator.comparing(StoredLink::used).reversed());
    return inventory;
  }

  /** Returns the links, the most recently used first. */
  public List<StoredLink> links() {
    return links;
  }

  public List<Item> temporaries() {
    return temporaries;
  }

  /** Returns the number of entries that a newer release wrote. */
  public int newer() {
    return newer;
  }

  /** Returns the number of files and folders that are unreadable or not the store's. */
  public int foreign() {
    return foreign;
  }

  /** Returns the one link whose id starts so. */
  public StoredLink link(String prefix) {
    List<StoredLink> found =
        links.stream().filter(link -> !prefix.isEmpty() && link.id().startsWith(prefix)).toList();
    if (found.size() != 1) {
      throw new InputException(
          "--link %s matches %s links. Copy an id from the list that \"fibair store\" prints."
              .formatted(prefix, found.size()));
    }
    return found.get(0);
  }

  private void scanLink(Path folder) {
    List<Item> entries = new ArrayList<>();
    try {
      for (Path file : list(folder)) {
        classify(file, true).ifPresent(entries::add);
      }
    } catch (IOException e) {
      foreign++;
    }
    if (!entries.isEmpty()) {
      links.add(new StoredLink(folder, entries));
    }
  }

  /** Returns a file if it is an entry, and books it otherwise. */
  private Optional<Item> classify(Path file, boolean inLink) {
    String name = file.getFileName().toString();
    boolean temporary = StoreEntry.TEMPORARY.matcher(name).matches();
    try {
      BasicFileAttributes facts =
          Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (!facts.isRegularFile()
          || !(temporary || (inLink && StoreEntry.FILE.matcher(name).matches()))) {
        foreign++;
        return Optional.empty();
      }
      byte[] head;
      try (InputStream in = Files.newInputStream(file)) {
        head = in.readNBytes(Envelope.HEAD_BYTES);
      }
      Item item = new Item(file, facts.size(), facts.lastModifiedTime().toInstant());
      if (!Envelope.ENTRY.begins(head, 0)) {
        foreign++;
      } else if (temporary) {
        temporaries.add(item);
      } else if (claimsNewerFormat(head) && SequenceStore.isNewer(file)) {
        newer++;
      } else {
        return Optional.of(item);
      }
    } catch (NoSuchFileException e) {
      // Another process has just renamed or pruned it.
    } catch (IOException e) {
      foreign++;
    }
    return Optional.empty();
  }

  private static boolean claimsNewerFormat(byte[] head) {
    return head.length == Envelope.HEAD_BYTES
        && ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN).getInt(head.length - Integer.BYTES)
            > Envelope.FORMAT;
  }

  private static List<Path> list(Path folder) throws IOException {
    List<Path> children = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(children::add);
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (DirectoryIteratorException e) {
      throw new IOException(e.getMessage(), e);
    }
    children.sort(null);
    return children;
  }
}
