package org.fibair.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fibair.api.InputException;

/**
 * Finds a script's own modules without running it: those that its import statements lead to within
 * its folder, and theirs in turn.
 */
final class SourceFiles {

  private static final Pattern IMPORT =
      Pattern.compile(
          "(?:\\bfrom[ \\t]*([\\w.]+)[ \\t]+|\\b)import\\b[ \\t]*(\\([^)]*+\\)|[^\\n;]*+)",
          Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern NAME =
      Pattern.compile("\\w[\\w.]*+", Pattern.UNICODE_CHARACTER_CLASS);

  private final Path root;
  private final Map<Path, byte[]> contents = new LinkedHashMap<>();

  private SourceFiles(Path root) {
    this.root = root;
  }

  /** Returns the contents of the script, which comes first, and of its modules. */
  static Map<Path, byte[]> of(Path script) {
    SourceFiles files = new SourceFiles(script.resolveSibling(""));
    files.add(script);
    return files.contents;
  }

  private void add(Path file) {
    if (contents.containsKey(file) || !Files.isRegularFile(file)) {
      return;
    }
    byte[] content;
    try {
      content = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read (" + e + "). Check its permissions.", e);
    }
    contents.put(file, content);
    String code =
        new String(content, UTF_8)
            .replaceAll("\\r\\n?", "\n")
            .replace("\\\n", " ")
            .replaceAll("(?m)#[^'\"\\n]*+$", "");
    for (Matcher statement = IMPORT.matcher(code); statement.find(); ) {
      String from = statement.group(1) == null ? "" : statement.group(1);
      Path base = from.startsWith(".") ? file : root;
      for (int dots = 0; from.startsWith(".", dots) && base.getParent() != null; dots++) {
        base = base.getParent();
      }
      List<String> modules = new ArrayList<>(List.of(from));
      NAME.matcher(statement.group(2))
          .results()
          .forEach(name -> modules.add(from + "." + name.group()));
      for (String module : modules) {
        addModule(base, module);
      }
    }
  }

  /** Importing a.b runs a and then a.b, each of which may be a file or a package. */
  private void addModule(Path base, String dotted) {
    Path at = base;
    for (String name : dotted.split("\\.", -1)) {
      if (!name.isEmpty()) {
        add(at.resolve(name + ".py"));
        at = at.resolve(name);
        add(at.resolve("__init__.py"));
      }
    }
  }
}
