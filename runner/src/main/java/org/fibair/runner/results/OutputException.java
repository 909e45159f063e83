package org.fibair.runner.results;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Results cannot be written. The message names the folder, the cause and the remedy. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputException(Path folder, IOException cause) {
    super(explain(folder, cause), cause);
  }

  static String explain(Path folder, IOException cause) {
    String reason = String.valueOf(cause.getMessage());
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException taken) {
      reason = taken.getFile() + " is not a folder";
    } else if (cause instanceof NoSuchFileException missing) {
      reason = missing.getFile() + " cannot be found or made";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    String remedy =
        reason.matches("(?i).*(space|quota).*")
            ? "The disk is full: free some space"
            : "Make the folder writable";
    return "%s: cannot write the results (%s). %s, or choose another folder with --out. Earlier results are intact."
        .formatted(folder, reason, remedy);
  }
}
