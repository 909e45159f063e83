package org.fibair.runner.text;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;

/** Words times, sizes, counts and causes for people. */
public final class Wording {
  private Wording() {}

  public static String time(double seconds) {
    if (seconds < 100) {
      return Math.max(1, Math.round(seconds)) + " s";
    }
    return seconds < 6000
        ? Math.round(seconds / 60) + " min"
        : String.format(Locale.ROOT, "%.1f h", seconds / 3600);
  }

  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    int prefix = Math.min(4, (int) (Math.log10((double) bytes) / 3));
    return String.format(
        Locale.ROOT, "%.1f %cB", bytes / Math.pow(1000, prefix), " kMGT".charAt(prefix));
  }

  public static String count(long count, String noun) {
    return count(count, noun, noun + "s");
  }

  public static String count(long count, String singular, String plural) {
    return count + " " + (count == 1 ? singular : plural);
  }

  /** Returns text on one line, without the control characters that would steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cf}\\p{Cs}\\p{Zl}\\p{Zp}]", " ");
  }

  /** Returns why something failed, most often why a file could not be read or written. */
  public static String reason(Throwable cause) {
    if (cause.getCause() != null) {
      return reason(cause.getCause());
    }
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

  public static boolean isDiskFull(IOException cause) {
    return reason(cause).matches("(?is).*(space|quota).*");
  }
}
