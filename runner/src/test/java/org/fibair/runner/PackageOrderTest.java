package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the runner's packages to the order of docs/architecture.md. */
class PackageOrderTest {
  private static final Path SOURCES = Path.of("src/main/java/org/fibair/runner");
  private static final Pattern USE =
      Pattern.compile("org\\.fibair\\.runner\\.([a-z]+(?:\\.[a-z]+)*)\\.[A-Z]");
  private static final Pattern ROW = Pattern.compile("(?m)^\\| `runner\\.([a-z.]+)` \\|");

  @Test
  void eachPackageUsesOnlyThoseListedAfterIt() throws IOException {
    List<String> order = new ArrayList<>(List.of("launcher", ""));
    ROW.matcher(Files.readString(Path.of("../docs/architecture.md")))
        .results()
        .forEach(row -> order.add(row.group(1)));
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String own = SOURCES.relativize(file.getParent()).toString().replace(File.separator, ".");
        String source = Files.readString(file);
        assertThat(order).as("the packages in docs/architecture.md").contains(own);
        List<String> allowed =
            order.subList(order.indexOf(own), order.size()).stream()
                .filter(used -> !own.startsWith("report") || used.matches("report.*|text"))
                .toList();
        assertThat(USE.matcher(source).results().map(use -> use.group(1)))
            .as("what %s uses", file)
            .isSubsetOf(allowed);
        if (!own.startsWith("cli")) {
          assertThat(source).as("%s", file).doesNotContain("picocli");
        }
      }
    }
  }
}
