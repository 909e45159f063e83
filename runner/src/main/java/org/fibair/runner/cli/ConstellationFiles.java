package org.fibair.runner.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;

/**
 * Saves recognised constellations in a run's folder, where its campaign finds them again. Whatever
 * is not kept is removed on closing, so that a refused capture leaves nothing behind.
 */
final class ConstellationFiles implements AutoCloseable {
  private final Path folder;

  /** Files and folders made here, the latest first. */
  private final List<Path> created = new ArrayList<>();

  ConstellationFiles(Path folder) {
    this.folder = folder;
  }

  /** Returns a file named after its contents, so that it replaces no other run's. */
  Path save(List<NumericArray> table) {
    int hash =
        Arrays.deepHashCode(
            table.stream().map(a -> new double[][] {a.real(), a.imaginary()}).toArray());
    Path file = folder.resolve("constellation-%08x.csv".formatted(hash));
    List<Path> missing = new ArrayList<>();
    for (Path path = file.toAbsolutePath();
        path != null && !Files.exists(path);
        path = path.getParent()) {
      missing.add(path);
    }
    created.addAll(0, missing);
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      ArrayFormat.CSV.write(file, table);
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder + " is not a writable folder. Choose another with --out.", e);
    }
    return file;
  }

  void keep(Path file) {
    created.removeIf(file.toAbsolutePath()::startsWith);
  }

  @Override
  public void close() {
    created.forEach(path -> path.toFile().delete());
  }
}
