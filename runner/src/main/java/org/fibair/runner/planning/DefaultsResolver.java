package org.fibair.runner.planning;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueFactory;
import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.fibair.runner.campaign.Campaign;
import org.fibair.runner.campaign.DeclaredKeys;
import org.fibair.runner.plugins.PluginCatalog;

/**
 * Words a plan as a campaign that depends on nothing else: no includes, substitutions or overrides,
 * absolute file names, and defaults written out.
 *
 * <p>A plugin may object to a default once it is written, as to {@code beta2} beside {@code
 * dispersion}. So the filled campaign is planned again, and the defaults that draw a complaint are
 * left out.
 */
public final class DefaultsResolver {
  private static final int ATTEMPTS = 6;

  private final PluginCatalog catalog;
  private final Planner planner;

  /** Resolves with these plugins. */
  @Inject
  public DefaultsResolver(PluginCatalog catalog, Planner planner) {
    this.catalog = catalog;
    this.planner = planner;
  }

  /**
   * Returns the text of {@code campaign.conf}.
   *
   * @param warnings those that planning gave
   */
  public String resolve(Plan plan, List<String> warnings) {
    Campaign campaign = plan.campaign();
    Map<String, String> defaults = new LinkedHashMap<>();
    Config base =
        typed(campaign, defaults).withValue("title", ConfigValueFactory.fromAnyRef(plan.title()));
    defaults.keySet().removeIf(key -> base.hasPath(key) || isSwept(campaign, key));
    for (int attempt = 0; attempt < ATTEMPTS && !defaults.isEmpty(); attempt++) {
      Config filled = base;
      for (Map.Entry<String, String> entry : defaults.entrySet()) {
        String text = entry.getValue();
        filled =
            filled.withValue(
                entry.getKey(),
                text.startsWith("[")
                    ? ConfigFactory.parseString("v = " + text).getValue("v")
                    : ConfigValueFactory.fromAnyRef(text));
      }
      List<String> complaints = complaints(plan, filled, warnings);
      if (complaints.isEmpty()) {
        return CampaignWriter.write(plan, filled);
      }
      if (!defaults.keySet().removeIf(key -> mentions(complaints, key))
          && !defaults
              .keySet()
              .removeIf(key -> mentions(complaints, key.replaceFirst(".*\\.", "")))) {
        break;
      }
    }
    return CampaignWriter.write(plan, base);
  }

  private static boolean mentions(List<String> complaints, String key) {
    Pattern word = Pattern.compile("(?<![\\w-])" + Pattern.quote(key) + "(?![\\w-])");
    return complaints.stream().anyMatch(complaint -> word.matcher(complaint).find());
  }

  private List<String> complaints(Plan plan, Config filled, List<String> known) {
    Campaign campaign = plan.campaign();
    MessageLog log = new MessageLog(null);
    try {
      Plan again =
          planner.plan(
              new Campaign(
                  campaign.source(), filled, campaign.axes(), campaign.receiverOrder(), List.of()),
              log);
      if (!fingerprints(again).equals(fingerprints(plan))) {
        return List.of("");
      }
      return log.warnings().size() > known.size()
          ? log.warnings().stream().filter(text -> !known.contains(text)).toList()
          : List.of();
    } catch (InputException e) {
      return e.problems();
    }
  }

  private static List<String> fingerprints(Plan plan) {
    return plan.rows().stream().map(Point.Row::fingerprint).toList();
  }

  /** Returns the campaign with each block's type, and collects the defaults of those types. */
  private Config typed(Campaign campaign, Map<String, String> defaults) {
    CampaignSettings.ALL.forEach(
        setting -> setting.defaultText().ifPresent(text -> defaults.put(setting.key(), text)));
    Map<String, Class<? extends Plugin>> blocks = new LinkedHashMap<>();
    blocks.put("constellation", ConstellationPlugin.class);
    blocks.put("channel", ChannelPlugin.class);
    Config base = campaign.base();
    for (String name :
        base.hasPath("receivers") ? base.getObject("receivers").keySet() : Set.<String>of()) {
      String path = ConfigUtil.joinPath("receivers", name);
      blocks.put(path + ".detector", DetectorPlugin.class);
      blocks.put(path + ".estimator", EstimatorPlugin.class);
      // A surrogate's default type follows the detector's.
      if (base.hasPath(path + ".surrogate.type") || !isSwept(campaign, path + ".detector.type")) {
        base =
            base.withValue(
                path, PointPlanner.withSurrogateType(base.getConfig(path), base.origin()).root());
        blocks.put(path + ".surrogate", SurrogatePlugin.class);
      }
    }
    for (Map.Entry<String, Class<? extends Plugin>> block : blocks.entrySet()) {
      String type = block.getKey() + ".type";
      if (!isSwept(campaign, type)) {
        if (!base.hasPath(type)) {
          base =
              base.withValue(
                  type, ConfigValueFactory.fromAnyRef(DeclaredKeys.defaultType(block.getValue())));
        }
        for (Setting<?> setting :
            catalog.get(block.getValue(), base.getString(type), type).settings()) {
          setting
              .defaultText()
              .ifPresent(text -> defaults.put(block.getKey() + "." + setting.key(), text));
        }
      }
    }
    return base;
  }

  private static boolean isSwept(Campaign campaign, String key) {
    return campaign.axes().stream().anyMatch(axis -> (key + ".").startsWith(axis.key() + "."));
  }
}
