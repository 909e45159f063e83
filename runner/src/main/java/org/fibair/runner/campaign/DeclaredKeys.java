package org.fibair.runner.campaign;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fibair.api.Plugin;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.plugins.PluginKind;

/** Knows which plugin a block of a campaign names, and so which keys the block takes. */
public final class DeclaredKeys {
  /** The paper's choice of each kind. */
  private static final Map<Class<?>, String> DEFAULT_TYPES =
      Map.of(
          ConstellationPlugin.class, "gaussian",
          ChannelPlugin.class, "ssfm",
          SurrogatePlugin.class, "cpan",
          DetectorPlugin.class, "sic",
          EstimatorPlugin.class, "air");

  private final PluginCatalog catalog;

  @Inject
  DeclaredKeys(PluginCatalog catalog) {
    this.catalog = catalog;
  }

  /** Returns the type of a block that names none. */
  public static String defaultType(Class<? extends Plugin> kind) {
    return Objects.requireNonNull(DEFAULT_TYPES.get(kind));
  }

  /** Returns whether a list may be one value of this key, as opposed to a sweep. */
  boolean takesList(String key) {
    return Arrays.stream(PluginKind.values())
        .flatMap(kind -> catalog.all(kind.type).stream())
        .flatMap(plugin -> plugin.settings().stream())
        .anyMatch(
            setting -> setting.accepts().startsWith("list") && key.endsWith("." + setting.key()));
  }

  /**
   * Returns false if a key lies in a receiver that a campaign lacks, or is foreign to its plugin.
   */
  boolean accepts(Config campaign, List<String> key) {
    boolean inReceiver = key.get(0).equals("receivers");
    if (inReceiver && key.size() > 2 && ConfigValues.find(campaign, key.subList(0, 2)) == null) {
      return false;
    }
    int depth = inReceiver ? 3 : 1;
    Optional<PluginKind> kind =
        key.size() > depth ? PluginKind.named(key.get(depth - 1)) : Optional.empty();
    if (kind.isEmpty()) {
      return true;
    }
    Config block =
        ConfigValues.find(campaign, key.subList(0, depth)) instanceof ConfigObject object
            ? object.toConfig()
            : ConfigFactory.empty();
    return declares(kind.get().type, block, ConfigUtil.joinPath(key.subList(depth, key.size())));
  }

  private boolean declares(Class<? extends Plugin> kind, Config block, String key) {
    String type =
        block.hasPath("type") ? ConfigValues.label(block.getValue("type")) : defaultType(kind);
    for (Setting<?> setting : catalog.find(kind, type).map(Plugin::settings).orElse(List.of())) {
      if ((setting.key() + ".").startsWith(key + ".")) {
        return true;
      }
      if (key.startsWith(setting.key() + ".")) {
        return ConfigValues.find(block, ConfigUtil.splitPath(setting.key()))
                instanceof ConfigObject nested
            && declares(kind, nested.toConfig(), key.substring(setting.key().length() + 1));
      }
    }
    return key.equals("type");
  }
}
