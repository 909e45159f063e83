package org.fibair.runner.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Locale;

/** The store cannot be written. The message names the folder, the cause and the remedy. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreException(Path folder, IOException cause) {
    super(explain(folder, cause), cause);
  }

  static String explain(Path folder, IOException cause) {
    String reason = reason(cause);
    String lower = reason.toLowerCase(Locale.ROOT);
    boolean full = lower.contains("space") || lower.contains("quota");
    return "%s: cannot write to the store (%s). %s Sequences saved earlier are intact."
        .formatted(
            folder,
            reason,
            full
                ? "The disk is full: free some space, run \"fibair store prune\", or choose"
                    + " another disk with --store."
                : "Make the folder writable, or choose another with --store.");
  }

  static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is not a folder";
    }
    if (cause instanceof NotDirectoryException) {
      return "it is not a folder";
    }
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " cannot be found or made";
    }
    if (cause instanceof FileSystemException system && system.getReason() != null) {
      return system.getReason();
    }
    return cause.getMessage() == null ? cause.toString() : cause.getMessage();
  }
}
