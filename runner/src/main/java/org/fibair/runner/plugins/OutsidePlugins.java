package org.fibair.runner.plugins;

import com.google.inject.CreationException;
import com.google.inject.ProvisionException;
import com.google.inject.spi.Message;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.Set;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.api.settings.Setting;

/** Loads one outside jar, and words whatever goes wrong as a problem with that jar. */
final class OutsidePlugins {
  private OutsidePlugins() {}

  /** Returns the plugins of a class path's first entry; the others are its libraries. */
  static List<CatalogEntry> load(List<Path> classPath) {
    Path jar = classPath.get(0);
    Compatibility.check(PluginArchive.open(jar));
    // Never closed: plugins load classes for as long as they are used.
    ClassLoader loader = new PluginLoader(classPath);
    Thread thread = Thread.currentThread();
    ClassLoader outer = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      List<CatalogEntry> entries = PluginModule.discover(loader, jar.toString());
      if (entries.isEmpty()) {
        throw new InputException("lists no plugin. Name its class in META-INF/services.");
      }
      entries.forEach(entry -> checkDeclarations(entry.plugin()));
      return entries;
    } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
      throw new InputException(jar + ": " + explain(e), e);
    } finally {
      thread.setContextClassLoader(outer);
    }
  }

  private static void checkDeclarations(Plugin plugin) {
    String type = plugin.getClass().getName();
    if (!Objects.requireNonNullElse(plugin.name(), "").matches("[\\p{L}\\d][\\p{L}\\d._-]*")) {
      throw new InputException(
          "%s is named \"%s\". Use lower case letters, digits and hyphens."
              .formatted(type, plugin.name()));
    }
    Objects.requireNonNull(plugin.description(), type + " has no description");
    Set<String> keys = new HashSet<>();
    for (Setting<?> setting : plugin.settings()) {
      if (!keys.add(setting.key())) {
        throw new InputException(
            "%s declares the key \"%s\" twice. Remove one.".formatted(type, setting.key()));
      }
    }
  }

  private static String explain(Throwable failure) {
    Throwable root = failure;
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InputException) {
        return String.valueOf(cause.getMessage());
      }
      if (cause instanceof UnsupportedClassVersionError) {
        return "was compiled for a newer Java than this one, %s. Set JAVA_HOME to a newer JDK, or compile it with --release 17."
            .formatted(Runtime.version().feature());
      }
      if (cause instanceof ClassNotFoundException) {
        return "needs the class %s, which it does not bring. Put its libraries into one folder with it and name the folder, or pack them into the jar."
            .formatted(cause.getMessage());
      }
      root = cause;
    }
    String remedy = ". Mend the plugin, or remove it.";
    if (root instanceof CreationException guice) {
      return "Guice cannot compose it: " + first(guice.getErrorMessages()) + remedy;
    }
    if (root instanceof ProvisionException guice) {
      return "Guice cannot compose it: " + first(guice.getErrorMessages()) + remedy;
    }
    String where =
        failure instanceof ServiceConfigurationError && failure.getCause() != null
            ? failure.getMessage() + ": "
            : "";
    String what = root instanceof ServiceConfigurationError ? root.getMessage() : root.toString();
    return "does not load: " + where + what + remedy;
  }

  private static String first(Collection<Message> messages) {
    return messages.stream()
        .flatMap(message -> message.getMessage().lines())
        .findFirst()
        .orElse("")
        .replaceFirst("\\.$", "");
  }
}
