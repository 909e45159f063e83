package org.fibair.runner.plugins;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Module;
import com.typesafe.config.Config;
import jakarta.inject.Inject;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.fibair.api.Plugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.jspecify.annotations.Nullable;

/** Compiles sources and packs them, as a plugin's author would. */
final class JarMaker {
  private static final String IMPORTS =
      """
      package outside;
      import org.fibair.api.*;
      import org.fibair.api.constellation.*;
      import org.fibair.api.settings.*;
      import com.google.inject.AbstractModule;
      import com.google.inject.multibindings.Multibinder;
      import jakarta.inject.Inject;
      """;

  private final Map<String, byte[]> entries = new TreeMap<>();
  private final Path scratch;

  JarMaker(Path scratch) throws IOException {
    this.scratch = Files.createTempDirectory(scratch, ".sources");
  }

  /** Returns the source of the constellation plugin {@code Shape}, with Java expressions. */
  static String shape(String name, String description, String members) {
    return IMPORTS
        + """
        public class Shape implements ConstellationPlugin {
          public String name() { return %s; }
          public String description() { return %s; }
          public Constellation create(Settings settings) { return null; }
          %s
        }
        """
            .formatted(name, description, members);
  }

  static String module(String body) {
    return IMPORTS
        + "public class Wiring extends AbstractModule { protected void configure() {%s} }"
            .formatted(body);
  }

  JarMaker compile(String... sources) throws IOException {
    Path classes = Files.createDirectories(scratch.resolve("classes"));
    String classPath =
        Stream.of(Plugin.class, Config.class, Module.class, Inject.class, Nullable.class)
            .map(JarMaker::location)
            .collect(Collectors.joining(File.pathSeparator));
    List<String> arguments =
        new ArrayList<>(List.of("-proc:none", "-cp", classPath, "-d", classes.toString()));
    for (String source : sources) {
      String name = source.replaceFirst("(?s).*?public class (\\w+).*", "$1");
      arguments.add(Files.writeString(scratch.resolve(name + ".java"), source).toString());
    }
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments.toArray(String[]::new));
    assertThat(status).as(log.toString(StandardCharsets.UTF_8)).isZero();
    try (Stream<Path> files = Files.walk(classes)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        entries.put(
            classes.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return this;
  }

  JarMaker text(String entry, String content) {
    entries.put(entry, content.getBytes(StandardCharsets.UTF_8));
    return this;
  }

  JarMaker listing(Class<?> service, String provider) {
    return text("META-INF/services/" + service.getName(), provider);
  }

  JarMaker listingShape() {
    return listing(ConstellationPlugin.class, "outside.Shape");
  }

  JarMaker manifest(String line) {
    return text(JarFile.MANIFEST_NAME, "Manifest-Version: 1.0\n" + line + "\n");
  }

  /** Returns the entries, for a test to damage. */
  Map<String, byte[]> entries() {
    return entries;
  }

  /** Writes the entries whose names start with none of the prefixes. */
  Path write(Path jar, String... leftOut) throws IOException {
    Files.createDirectories(jar.getParent());
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
        if (Arrays.stream(leftOut).noneMatch(entry.getKey()::startsWith)) {
          out.putNextEntry(new JarEntry(entry.getKey()));
          out.write(entry.getValue());
        }
      }
    }
    return jar;
  }

  Path writeFolder(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      Files.createDirectories(folder.resolve(entry.getKey()).getParent());
      Files.write(folder.resolve(entry.getKey()), entry.getValue());
    }
    return folder;
  }

  private static String location(Class<?> type) {
    String url = type.getProtectionDomain().getCodeSource().getLocation().toString();
    return Path.of(URI.create(url)).toString();
  }
}
