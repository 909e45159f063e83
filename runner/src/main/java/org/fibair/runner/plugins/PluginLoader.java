package org.fibair.runner.plugins;

import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;

/**
 * Shows a plugin the JDK, the API with the libraries that appear in it, and its own class path. The
 * runner's other libraries stay out of sight, so a plugin may bring any version of them.
 */
final class PluginLoader extends URLClassLoader {
  private static final String API = "org.fibair.api.";
  private static final List<String> SHARED =
      List.of(
          API,
          "com.typesafe.config.",
          "com.google.inject.",
          "jakarta.inject.",
          "org.aopalliance.",
          "org.jspecify.");

  static {
    registerAsParallelCapable();
  }

  PluginLoader(List<Path> classPath) {
    super(
        String.valueOf(classPath.get(0).getFileName()),
        classPath.stream().map(PluginLoader::url).toArray(URL[]::new),
        getPlatformClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (SHARED.stream().anyMatch(name::startsWith)) {
      try {
        return PluginLoader.class.getClassLoader().loadClass(name);
      } catch (ClassNotFoundException e) {
        // A plugin may bring an extension of Guice, but no API other than the runner's.
        if (name.startsWith(API)) {
          throw e;
        }
      }
    }
    return super.loadClass(name, resolve);
  }

  private static URL url(Path path) {
    try {
      return path.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
