package org.fibair.runner.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.fibair.api.InputException;

/** The table of contents of a jar or of a folder of classes. */
record PluginArchive(Path path, List<String> entries, Manifest manifest) {
  private static final String SERVICES = "META-INF/services/";

  /** Takes the files of an archive one by one. */
  @FunctionalInterface
  interface Visitor {
    void visit(String entry, InputStream content) throws IOException;
  }

  static PluginArchive open(Path path) {
    try {
      return Files.isDirectory(path) ? folder(path) : jar(path);
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  static boolean isClassFolder(Path folder) {
    return Files.isDirectory(folder.resolve(SERVICES));
  }

  /** Returns whether it lists a plugin or a Guice module, as a mere library does not. */
  boolean offersPlugins() {
    return entries.contains(SERVICES + com.google.inject.Module.class.getName())
        || Arrays.stream(PluginKind.values())
            .anyMatch(kind -> entries.contains(SERVICES + kind.type.getName()));
  }

  /** Returns a service of Fibair that it lists and that is none of this version's kinds. */
  Optional<String> unknownService() {
    return entries.stream()
        .filter(entry -> entry.startsWith(SERVICES + "org.fibair."))
        .map(entry -> entry.substring(SERVICES.length()))
        .filter(
            name ->
                Arrays.stream(PluginKind.values()).noneMatch(k -> k.type.getName().equals(name)))
        .findFirst();
  }

  Optional<String> attribute(String name) {
    return Optional.ofNullable(manifest.getMainAttributes().getValue(name)).map(String::strip);
  }

  List<String> classes() {
    return entries.stream()
        .filter(entry -> entry.endsWith(".class") && !entry.startsWith("META-INF/"))
        .filter(entry -> !entry.endsWith("-info.class"))
        .toList();
  }

  void forEachClass(Visitor visitor) {
    try (ZipFile jar = Files.isDirectory(path) ? null : new ZipFile(path.toFile())) {
      for (String entry : classes()) {
        try (InputStream content =
            jar == null
                ? Files.newInputStream(path.resolve(entry))
                : jar.getInputStream(jar.getEntry(entry))) {
          visitor.visit(entry, content);
        }
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  private static PluginArchive jar(Path path) throws IOException {
    try (JarFile jar = new JarFile(path.toFile(), false)) {
      return new PluginArchive(
          path,
          jar.stream().map(ZipEntry::getName).toList(),
          Objects.requireNonNullElseGet(jar.getManifest(), Manifest::new));
    }
  }

  private static PluginArchive folder(Path path) throws IOException {
    List<String> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(path.toRealPath())) {
      Path root = path.toRealPath();
      files.forEach(file -> entries.add(root.relativize(file).toString().replace('\\', '/')));
    }
    Manifest manifest = new Manifest();
    if (entries.contains(JarFile.MANIFEST_NAME)) {
      try (InputStream content = Files.newInputStream(path.resolve(JarFile.MANIFEST_NAME))) {
        manifest.read(content);
      }
    }
    return new PluginArchive(path, entries, manifest);
  }

  private static InputException unreadable(Path path, IOException cause) {
    return new InputException(
        "%s: is no readable jar (%s). Build or copy it again, or remove it."
            .formatted(path, Objects.requireNonNullElse(cause.getMessage(), "it ends early")),
        cause);
  }
}
