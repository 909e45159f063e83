package org.fibair.runner.plugins;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLConnection;
import java.security.MessageDigest;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.fibair.api.Plugin;
import org.fibair.runner.text.Digests;

/**
 * Identifies an outside plugin's code, so that an author who edits a channel or a constellation and
 * forgets its version is not served the old sequences. It covers the classes of the plugin's own
 * class path that the plugin refers to, so other plugins in the same jar may change freely.
 */
public final class CodeDigest {
  private static final ClassValue<String> DIGESTS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return type.getClassLoader() instanceof PluginLoader loader ? digest(type, loader) : "";
        }
      };

  private CodeDigest() {}

  /** Returns words to add to the plugin's version: none unless it was loaded from outside. */
  public static String of(Plugin plugin) {
    return DIGESTS.get(plugin.getClass());
  }

  private static String digest(Class<?> type, PluginLoader loader) {
    MessageDigest digest = Digests.sha256();
    Deque<String> waiting = new ArrayDeque<>(List.of(type.getName().replace('.', '/')));
    Set<String> seen = new HashSet<>(waiting);
    while (!waiting.isEmpty()) {
      String entry = waiting.poll() + ".class";
      URL place = loader.findResource(entry);
      if (place == null) {
        continue;
      }
      try {
        byte[] code = read(place);
        digest.update(code);
        ClassReferences.read(entry, new ByteArrayInputStream(code)).classes().stream()
            .filter(seen::add)
            .forEach(waiting::add);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return " code " + HexFormat.of().formatHex(digest.digest());
  }

  private static byte[] read(URL place) throws IOException {
    URLConnection connection = place.openConnection();
    // The JDK's cache would serve a jar as it was before it was rebuilt.
    connection.setUseCaches(false);
    try (InputStream in = connection.getInputStream()) {
      return in.readAllBytes();
    }
  }
}
