package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;
import org.fibair.runner.campaign.ConfigValues;
import org.fibair.runner.campaign.DeclaredKeys;
import org.fibair.runner.campaign.Places;
import org.fibair.runner.plugins.CodeDigest;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.text.Digests;
import org.jspecify.annotations.Nullable;

/**
 * Checks blocks against their plugins' declarations and words them canonically. The canonical text
 * is part of the store's keys: any change to it orphans every stored sequence.
 */
@Singleton
public final class BlockReader {

  private final PluginCatalog catalog;
  private final Map<Path, String> hashes = new ConcurrentHashMap<>();

  /** Checks blocks against these plugins. */
  @Inject
  public BlockReader(PluginCatalog catalog) {
    this.catalog = catalog;
  }

  /**
   * Checks a block.
   *
   * @param path the block's place in the campaign, for messages
   * @throws InputException with every mistake in the block
   */
  public <P extends Plugin> PluginBlock<P> read(Class<P> kind, Config block, String path) {
    Config typed = withType(block, DeclaredKeys.defaultType(kind));
    ConfigValue type = typed.getValue("type");
    P plugin = catalog.get(kind, ConfigValues.label(type), Places.of(type) + ": " + path + ".type");
    Settings settings = Settings.read(plugin.settings(), typed, path, Places::folder);
    Map<ConfigValue, Path> files = new IdentityHashMap<>();
    Map<String, String> words = new TreeMap<>();
    for (Setting<?> setting : plugin.settings()) {
      ConfigValue written = settings.isGiven(setting) ? typed.getValue(setting.key()) : null;
      settings
          .find(setting)
          .ifPresent(value -> words.put(setting.key(), canonical(kind, value, written, files)));
    }
    String canonical =
        plugin.name() + " v" + plugin.version() + CodeDigest.of(plugin) + " " + words;
    return new PluginBlock<>(plugin, settings, absolute(typed, files), canonical, files);
  }

  private static Config withType(Config block, String type) {
    return block.hasPath("type")
        ? block
        : block.withValue("type", ConfigValues.text(type, Places.origin(block.root())));
  }

  static Config absolute(Config block, Map<ConfigValue, Path> files) {
    return files.isEmpty() ? block : ConfigValues.map(block, value -> absolute(value, files));
  }

  static ConfigValue absolute(ConfigValue value, Map<ConfigValue, Path> files) {
    Path file = files.get(value);
    return file == null ? value : ConfigValues.text(file.toString(), value.origin());
  }

  private String canonical(
      Class<? extends Plugin> kind,
      Object value,
      @Nullable ConfigValue written,
      Map<ConfigValue, Path> files) {
    if (value instanceof Double number) {
      // Decimal digits differ between JDKs. Adding zero turns -0 into 0.
      return Double.toHexString(number + 0.0);
    }
    if (value instanceof Path file) {
      if (written != null) {
        files.put(written, file);
      }
      return "sha256:" + hashes.computeIfAbsent(file, Digests::of);
    }
    if (value instanceof List<?> items) {
      return IntStream.range(0, items.size())
          .mapToObj(
              i ->
                  canonical(
                      kind,
                      items.get(i),
                      written instanceof ConfigList list ? list.get(i) : null,
                      files))
          .toList()
          .toString();
    }
    if (value instanceof Config nested) {
      return nested(kind, nested, files);
    }
    return value instanceof Enum<?> choice
        ? choice.name()
        : ConfigUtil.quoteString(value.toString());
  }

  /** A nested block means what its plugin says; most describe another plugin of the same kind. */
  private String nested(Class<? extends Plugin> kind, Config block, Map<ConfigValue, Path> files) {
    try {
      PluginBlock<?> inner = read(kind, block, "");
      files.putAll(inner.files());
      return "(" + inner.canonical() + ")";
    } catch (InputException e) {
      Map<String, String> words = new TreeMap<>();
      block
          .entrySet()
          .forEach(
              entry ->
                  words.put(
                      entry.getKey(),
                      ConfigUtil.quoteString(ConfigValues.label(entry.getValue()))));
      return words.toString();
    }
  }
}
