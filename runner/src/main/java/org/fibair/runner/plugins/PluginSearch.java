package org.fibair.runner.plugins;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fibair.api.InputException;

/**
 * Turns jars and folders into one class path for each plugin jar. In a folder, the jars that list
 * no plugin and those in {@code lib} are libraries of the jars that do. Each other subfolder is
 * searched in the same way, one level deep.
 */
final class PluginSearch {
  private final Map<Path, List<Path>> classPaths = new LinkedHashMap<>();
  private final Set<String> problems = new LinkedHashSet<>();

  /** Adds an installation's folder, which may well be empty. */
  void addInstalled(Path folder) {
    try {
      addTree(folder);
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  /** Adds a place that the user named, and so expects a plugin in. */
  void addNamed(Path place) {
    try {
      if (!Files.exists(place)) {
        problems.add(
            "%s: no such plugin jar or folder. Check the path; it leads to %s."
                .formatted(place, place.toAbsolutePath().normalize()));
      } else if (Files.isDirectory(place) && !PluginArchive.isClassFolder(place)) {
        int before = problems.size();
        if (addTree(place) == 0 && problems.size() == before) {
          problems.add(place + ": holds no jar with a plugin. Build the plugin, or name its jar.");
        }
      } else {
        PluginArchive archive = PluginArchive.open(place);
        if (!isPlugin(archive)) {
          throw listsNothing(place);
        }
        add(archive, List.of());
      }
    } catch (InputException e) {
      problems.addAll(e.problems());
    }
  }

  List<List<Path>> classPaths() {
    return List.copyOf(classPaths.values());
  }

  List<String> problems() {
    return List.copyOf(problems);
  }

  private int addTree(Path folder) {
    int found = addFolder(folder, true);
    for (Path child : children(folder)) {
      if (Files.isDirectory(child) && !child.endsWith("lib")) {
        found += addFolder(child, false);
      }
    }
    return found;
  }

  private int addFolder(Path folder, boolean top) {
    List<PluginArchive> plugins = new ArrayList<>();
    List<PluginArchive> libraries = new ArrayList<>();
    for (PluginArchive jar : jarsIn(folder)) {
      (isPlugin(jar) ? plugins : libraries).add(jar);
    }
    if (plugins.isEmpty()) {
      // With no plugin to serve, such a jar was meant to be one.
      libraries.stream()
          .filter(jar -> top)
          .forEach(jar -> problems.addAll(listsNothing(jar.path()).problems()));
      return 0;
    }
    libraries.addAll(jarsIn(folder.resolve("lib")));
    if (plugins.size() > 1) {
      refuseRivalVersions(libraries);
    }
    plugins.forEach(plugin -> add(plugin, libraries));
    return plugins.size();
  }

  private void add(PluginArchive plugin, List<PluginArchive> libraries) {
    Set<Path> classPath = new LinkedHashSet<>();
    classPath.add(plugin.path().toAbsolutePath().normalize());
    classPath.addAll(declaredLibraries(plugin));
    libraries.forEach(library -> classPath.add(library.path().toAbsolutePath().normalize()));
    try {
      // The same jar named twice is one plugin, with the longer list of libraries.
      classPaths.merge(
          plugin.path().toRealPath(),
          List.copyOf(classPath),
          (first, second) -> second.size() > first.size() ? second : first);
    } catch (IOException e) {
      problems.add(plugin.path() + ": cannot be read (" + e + "). Check its permissions.");
    }
  }

  /** Several plugins share these libraries, so nothing says which version each one wants. */
  private void refuseRivalVersions(List<PluginArchive> libraries) {
    Map<String, Path> owners = new HashMap<>();
    for (PluginArchive library : libraries) {
      for (String entry : library.classes()) {
        Path rival = owners.putIfAbsent(entry, library.path());
        if (rival != null) {
          problems.add(
              "%s: holds the same classes as %s. Put each plugin with its libraries in a subfolder."
                  .formatted(library.path(), rival));
          break;
        }
      }
    }
  }

  /** Returns the local files on a manifest's Class-Path, so that a cluster can be sent them. */
  private static List<Path> declaredLibraries(PluginArchive plugin) {
    List<Path> libraries = new ArrayList<>();
    for (String entry : plugin.attribute("Class-Path").orElse("").split("\\s+", -1)) {
      try {
        URI uri = plugin.path().toUri().resolve(entry);
        if (!entry.isEmpty() && "file".equals(uri.getScheme()) && Files.exists(Path.of(uri))) {
          libraries.add(Path.of(uri));
        }
      } catch (IllegalArgumentException e) {
        // The class loader passes over a malformed entry too.
      }
    }
    return libraries;
  }

  private List<PluginArchive> jarsIn(Path folder) {
    List<PluginArchive> jars = new ArrayList<>();
    for (Path file : Files.isDirectory(folder) ? children(folder) : List.<Path>of()) {
      if (file.toString().toLowerCase(Locale.ROOT).endsWith(".jar") && !Files.isDirectory(file)) {
        try {
          jars.add(PluginArchive.open(file));
        } catch (InputException e) {
          problems.addAll(e.problems());
        }
      }
    }
    return jars;
  }

  private static boolean isPlugin(PluginArchive archive) {
    return archive.offersPlugins() || archive.unknownService().isPresent();
  }

  private static List<Path> children(Path folder) {
    try (Stream<Path> children = Files.list(folder)) {
      // Hidden files include the "._name.jar" that macOS leaves on foreign disks.
      return children
          .filter(child -> !String.valueOf(child.getFileName()).startsWith("."))
          .sorted()
          .toList();
    } catch (IOException e) {
      throw new InputException(
          folder + ": cannot be listed (" + e + "). Check its permissions.", e);
    }
  }

  private static InputException listsNothing(Path jar) {
    return new InputException(
        jar
            + ": lists no plugin. Name the plugin's class in a file such as META-INF/services/"
            + PluginKind.DETECTOR.type.getName()
            + ". A library goes into one folder with the plugin that needs it.");
  }
}
