package org.fibair.runner.report.page;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.fibair.runner.report.drawing.DataFile;
import org.fibair.runner.report.figures.FigureSet;
import org.fibair.runner.report.figures.FigureSet.DrawnFigure;
import org.fibair.runner.text.Wording;

/** Writes {@code figures/}. Its index tells the next report which files are its to remove. */
public final class FigureFolder {
  static final String NAME = "figures";

  private static final String HEADER = "figure\ttitle";

  private FigureFolder() {}

  public static void write(Path parent, List<DrawnFigure> plates) throws IOException {
    Path folder = parent.resolve(NAME);
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path index = folder.resolve(FigureSet.INDEX + ".tsv");
    Set<String> stale = listed(index);
    StringBuilder listing = new StringBuilder(HEADER + "\n");
    for (DrawnFigure plate : plates) {
      replace(folder.resolve(plate.name() + ".tsv"), DataFile.tsv(plate.figure()));
      stale.remove(plate.name() + ".tsv");
      if (plate.svg().isPresent()) {
        replace(folder.resolve(plate.name() + ".svg"), plate.svg().get());
        stale.remove(plate.name() + ".svg");
      }
      // Only a topic's own words start a title, but a plugin may name the topic.
      String title = Wording.printable(plate.figure().title()).replaceFirst("^[=+@\"-]", "'$0");
      listing.append(plate.name()).append('\t').append(title).append('\n');
    }
    for (String file : stale) {
      Files.deleteIfExists(folder.resolve(file));
    }
    replace(index, listing.toString());
  }

  /** Replaces a file at once, so that a full disk leaves the old one. */
  public static void replace(Path file, String text) throws IOException {
    Path temporary = file.resolveSibling("." + UUID.randomUUID() + ".tmp");
    try {
      Files.write(temporary, text.getBytes(StandardCharsets.UTF_8));
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static Set<String> listed(Path index) throws IOException {
    Set<String> files = new HashSet<>();
    List<String> lines =
        Files.exists(index) ? Files.readAllLines(index, StandardCharsets.ISO_8859_1) : List.of();
    if (lines.indexOf(HEADER) == 0) {
      for (String line : lines.subList(1, lines.size())) {
        String name = line.split("\t", 2)[0];
        if (name.matches("[a-z0-9-]+")) {
          files.addAll(List.of(name + ".svg", name + ".tsv"));
        }
      }
    }
    return files;
  }
}
