package org.fibair.runner.plugins;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.api.settings.PluginFinder;

/**
 * Every plugin that a campaign can name. A kind is given by its interface, such as {@code
 * DetectorPlugin.class}. A catalog is immutable; load one and keep it.
 */
public final class PluginCatalog implements PluginFinder {
  /** The system property in which the launcher names the installation's folder. */
  private static final String HOME = "fibair.home";

  private final Map<PluginKind, Map<String, CatalogEntry>> entries =
      new EnumMap<>(PluginKind.class);
  private final List<List<Path>> classPaths;

  private PluginCatalog(
      List<CatalogEntry> found, List<List<Path>> classPaths, List<String> problems) {
    this.classPaths = classPaths.stream().map(List::copyOf).toList();
    for (CatalogEntry entry : found) {
      CatalogEntry first =
          entries
              .computeIfAbsent(entry.kind(), kind -> new TreeMap<>())
              .putIfAbsent(entry.name(), entry);
      if (first != null) {
        problems.add(duplicate(first, entry));
      }
    }
    if (!problems.isEmpty()) {
      throw new InputException(problems);
    }
  }

  /**
   * Loads the plugins on the class path, in the installation's {@code plugins} folder, and in the
   * given jars and folders.
   *
   * @throws InputException naming every jar that is missing, broken, too new or a duplicate
   */
  public static PluginCatalog load(List<Path> jarsAndFolders) {
    PluginSearch search = new PluginSearch();
    String home = System.getProperty(HOME);
    if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
      search.addInstalled(Path.of(home, "plugins"));
    }
    jarsAndFolders.forEach(search::addNamed);
    return assemble(search.classPaths(), new ArrayList<>(search.problems()));
  }

  /** Loads the plugins on the class path and on another catalog's {@link #classPaths}. */
  public static PluginCatalog fromClassPaths(List<List<Path>> classPaths) {
    return assemble(classPaths, new ArrayList<>());
  }

  /** Returns this catalog and plugins that a program made itself. */
  public PluginCatalog with(Plugin... more) {
    List<CatalogEntry> added = new ArrayList<>();
    for (Plugin plugin : more) {
      for (PluginKind kind : PluginKind.values()) {
        if (kind.type.isInstance(plugin)) {
          added.add(new CatalogEntry(kind, plugin, "the program"));
        }
      }
    }
    List<CatalogEntry> found = new ArrayList<>(entries());
    found.addAll(PluginModule.compose(added, List.of(), "the program"));
    return new PluginCatalog(found, classPaths, new ArrayList<>());
  }

  private static PluginCatalog assemble(List<List<Path>> classPaths, List<String> problems) {
    List<CatalogEntry> found =
        new ArrayList<>(
            PluginModule.discover(PluginCatalog.class.getClassLoader(), CatalogEntry.BUILT_IN));
    for (List<Path> classPath : classPaths) {
      try {
        found.addAll(OutsidePlugins.load(classPath));
      } catch (InputException e) {
        problems.addAll(e.problems());
      }
    }
    return new PluginCatalog(found, classPaths, problems);
  }

  /** Returns the plugin of a kind with this name, if there is one. */
  public <P extends Plugin> Optional<P> find(Class<P> kind, String name) {
    return Optional.ofNullable(named(PluginKind.of(kind)).get(name))
        .map(l -> kind.cast(l.plugin()));
  }

  /**
   * Returns the plugin of a kind with this name.
   *
   * @param place where the name was written, such as {@code link.conf:12}
   * @throws InputException with the closest name and all known ones
   */
  @Override
  public <P extends Plugin> P get(Class<P> kind, String name, String place) {
    return find(kind, name)
        .orElseThrow(() -> new InputException(place + ": " + unknown(PluginKind.of(kind), name)));
  }

  /** Returns the plugins of a kind, by name. */
  public <P extends Plugin> List<P> all(Class<P> kind) {
    return named(PluginKind.of(kind)).values().stream().map(l -> kind.cast(l.plugin())).toList();
  }

  /** Returns the jar that a plugin of this catalog came from, or {@code "built in"}. */
  public String origin(Plugin plugin) {
    return entries().stream()
        .filter(entry -> entry.plugin() == plugin)
        .map(CatalogEntry::origin)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(plugin.name() + " is not in the catalog"));
  }

  /** Returns, for each outside jar or class folder, itself and then its libraries. */
  public List<List<Path>> classPaths() {
    return classPaths;
  }

  /** Returns everything, by kind and then by name. */
  public List<CatalogEntry> entries() {
    return entries.values().stream().map(Map::values).flatMap(Collection::stream).toList();
  }

  private Map<String, CatalogEntry> named(PluginKind kind) {
    return entries.getOrDefault(kind, Map.of());
  }

  private String unknown(PluginKind kind, String name) {
    String otherKind =
        entries().stream()
            .filter(entry -> entry.name().equals(name))
            .map(entry -> "That name belongs under \"" + entry.kind().word() + "\". ")
            .findFirst()
            .orElse("");
    return "no %s is named \"%s\". %s%s"
        .formatted(
            kind.word(), name, otherKind, InputException.suggest(name, named(kind).keySet()));
  }

  private static String duplicate(CatalogEntry first, CatalogEntry second) {
    return "%s: the %s \"%s\" (%s) has the same name as %s (%s). %s"
        .formatted(
            second.origin(),
            second.kind().word(),
            second.name(),
            second.plugin().getClass().getName(),
            first.isBuiltIn() ? "a built-in one" : "the one in " + first.origin(),
            first.plugin().getClass().getName(),
            first.isBuiltIn() ? "Give it another name." : "Remove one of the two, or rename it.");
  }
}
