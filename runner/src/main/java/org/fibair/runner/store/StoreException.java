package org.fibair.runner.store;

import java.io.IOException;
import java.nio.file.Path;
import org.fibair.runner.text.Wording;

/** The store cannot be written. The message names the folder, the cause and the remedy. */
public final class StoreException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreException(Path folder, IOException cause) {
    super(explain(folder, cause), cause);
  }

  static String explain(Path folder, IOException cause) {

    return "%s: cannot write to the store (%s). %s Sequences saved earlier are intact."
        .formatted(
            folder,
            Wording.reason(cause),
            Wording.isDiskFull(cause)
                ? "The disk is full: free some space, run \"fibair store prune\", or choose"
                    + " another disk with --store."
                : "Make the folder writable, or choose another with --store.");
  }
}
