package org.fibair.runner.results;

import java.io.IOException;
import java.nio.file.Path;
import org.fibair.runner.text.Wording;

/** Results cannot be written. The message names the folder, the cause and the remedy. */
public final class OutputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  OutputException(Path folder, IOException cause) {
    super(explain(folder, cause), cause);
  }

  static String explain(Path folder, IOException cause) {
    String remedy =
        Wording.isDiskFull(cause)
            ? "The disk is full: free some space"
            : "Make the folder writable";
    return "%s: cannot write the results (%s). %s, or choose another folder with --out. Earlier results are intact."
        .formatted(folder, Wording.reason(cause), remedy);
  }
}
