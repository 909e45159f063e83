package org.fibair.api;

import java.util.Collection;
import java.util.List;

/**
 * Something the user can put right: a setting, a file, or a pairing of plugins. The runner prints
 * each problem without a stack trace and exits with status 2.
 *
 * <p>A problem names the place, the cause and the way out: {@code link.conf:7: channel.fiber.gamma
 * = 1.3 has no unit. Write "1.3 /W/km".}
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String[] problems;

  /** Reports one problem. */
  public InputException(String problem) {
    this(List.of(problem));
  }

  /** Reports one problem, keeping its cause for debugging. */
  public InputException(String problem, Throwable cause) {
    this(problem);
    initCause(cause);
  }

  /** Reports several problems at once, so that one edit can mend them all. */
  public InputException(List<String> problems) {
    super(String.join("\n", problems));
    this.problems = problems.toArray(String[]::new);
  }

  /** Returns the problems, one message each. */
  public List<String> problems() {
    return List.of(problems);
  }

  /**
   * Words the remedy for an unknown name: {@code Did you mean "sic"? Known: genie, sic.} The
   * question is left out if nothing is close.
   */
  public static String suggest(String typed, Collection<String> known) {
    List<String> sorted = known.stream().sorted().toList();
    return Spelling.closest(typed, sorted).map(name -> "Did you mean \"" + name + "\"? ").orElse("")
        + "Known: "
        + (sorted.isEmpty() ? "none" : String.join(", ", sorted))
        + ".";
  }
}
