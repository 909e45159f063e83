package org.fibair.spark;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;

/**
 * A temporary folder of files to ship. Spark tells files apart by their last name alone, reads
 * {@code #} and {@code ?} in it as parts of a URL, and ships no folders.
 */
final class Staging implements AutoCloseable {
  private final Path folder;
  private int count;

  Staging() throws IOException {
    folder = Files.createTempDirectory("fibair-spark");
  }

  Path folder() {
    return folder;
  }

  /** Returns a copy under a plain name of its own, which keeps the extension. */
  synchronized Path add(Path source) throws IOException {
    String plain = String.valueOf(source.getFileName()).replaceAll("[^A-Za-z0-9._-]", "_");
    String name = "fibair-" + count++ + "-" + plain.substring(Math.max(0, plain.length() - 100));
    if (!Files.isDirectory(source)) {
      return Files.copy(source, folder.resolve(name));
    }
    Path jar = folder.resolve(name + ".jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(source, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry(source.relativize(file).toString().replace('\\', '/')));
        Files.copy(file, out);
      }
    }
    return jar;
  }

  @Override
  public synchronized void close() {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException e) {
      // Windows keeps loaded jars locked. They are in the temporary folder, and harm nothing.
    }
  }
}
