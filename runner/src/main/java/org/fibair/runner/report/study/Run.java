package org.fibair.runner.report.study;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fibair.api.InputException;
import org.fibair.runner.text.Digests;
import org.fibair.runner.text.Wording;

/** The contents of one run's folder. Only the manifest and the results are essential. */
public record Run(
    Path folder, Config manifest, String campaign, Map<ResultTable, List<Row>> tables) {
  public static final String MANIFEST = "manifest.json";
  private static final int FORMAT = 1;

  public static Run read(Path folder, Consumer<String> warnings) {
    Config manifest = manifest(folder);
    List<String> columns = texts(manifest, "sweep_columns");
    Map<ResultTable, List<Row>> tables = new EnumMap<>(ResultTable.class);
    Map<String, Object> digests =
        manifest.root().get("files") instanceof ConfigObject files ? files.unwrapped() : Map.of();
    for (ResultTable table : ResultTable.values()) {
      Path file = folder.resolve(table.fileName());
      Object digest = digests.get(table.fileName());
      if (digest != null && Files.isReadable(file) && !digest.equals(Digests.of(file))) {
        warnings.accept(
            file
                + " is not the file that "
                + MANIFEST
                + " lists: it was edited, or is left from another run. Run the campaign again to be sure of it.");
      }
      if (table == ResultTable.RESULTS) {
        tables.put(table, table.read(folder, columns));
      } else if (Files.exists(file) && (table.isOriginal() || digest != null)) {
        try {
          tables.put(table, table.read(folder, columns));
        } catch (InputException e) {
          warnings.accept(e.getMessage() + " The report goes without it.");
        }
      }
    }
    return new Run(folder, manifest, campaign(folder), tables);
  }

  public List<Row> rows(ResultTable table) {
    return tables.getOrDefault(table, List.of());
  }

  /** Returns a field of the manifest as one line, or nothing. */
  public String text(String path) {
    return manifest.hasPath(path) ? flatten(manifest.getValue(path)) : "";
  }

  /** Returns a list of the manifest, one line per item. */
  public List<String> texts(String path) {
    return texts(manifest, path);
  }

  public String title() {
    return text("title").isBlank() ? folderName() : text("title");
  }

  public String folderName() {
    return String.valueOf(folder.toAbsolutePath().normalize().getFileName());
  }

  public boolean complete() {
    return text("status").equals("complete");
  }

  private static List<String> texts(Config manifest, String path) {
    return manifest.hasPath(path) && manifest.getValue(path) instanceof ConfigList items
        ? items.stream().map(Run::flatten).toList()
        : List.of();
  }

  private static String flatten(ConfigValue value) {
    if (value instanceof ConfigList items) {
      return items.stream().map(Run::flatten).collect(Collectors.joining("; "));
    }
    if (value instanceof ConfigObject plugin
        && plugin.keySet().equals(Set.of("kind", "name", "version"))) {
      Map<String, Object> fields = plugin.unwrapped();
      return "%s %s v%s".formatted(fields.get("kind"), fields.get("name"), fields.get("version"));
    }
    if (value instanceof ConfigObject block) {
      return new TreeMap<>(block)
          .entrySet().stream()
              .map(field -> field.getKey().replace('_', ' ') + " " + flatten(field.getValue()))
              .collect(Collectors.joining(", "));
    }
    return String.valueOf(value.unwrapped());
  }

  private static Config manifest(Path folder) {
    Path file = folder.resolve(MANIFEST);
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          "%s is no run's folder: it has no %s. Name a folder that \"fibair run\" wrote."
              .formatted(folder, MANIFEST));
    }
    try {
      Config manifest =
          ConfigFactory.parseString(
              contents(file),
              ConfigParseOptions.defaults()
                  .setSyntax(ConfigSyntax.JSON)
                  .setOriginDescription(MANIFEST));
      if (manifest.getInt("format") > FORMAT) {
        throw new InputException(
            "%s has format %s, and this release reads up to format %s. Upgrade Fibair."
                .formatted(file, manifest.getInt("format"), FORMAT));
      }
      return manifest;
    } catch (IOException | ConfigException e) {
      throw new InputException(
          "%s cannot be read (%s). Restore the file, or run the campaign again."
              .formatted(file, Wording.reason(e)),
          e);
    }
  }

  private static String campaign(Path folder) {
    try {
      return contents(folder.resolve("campaign.conf"));
    } catch (IOException e) {
      return "# campaign.conf cannot be read: " + Wording.reason(e);
    }
  }

  private static String contents(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE;
    return new String(bytes, wide ? UTF_16 : UTF_8).replaceFirst("^\uFEFF", "");
  }
}
