package org.fibair.runner.plugins;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.fibair.api.Plugin;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.code.CodePlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.jspecify.annotations.Nullable;

/**
 * The kinds of plugin, in the order in which a symbol meets them. An entry here is all that a kind
 * needs to be found, listed, checked and documented.
 */
public enum PluginKind {
  CONSTELLATION(ConstellationPlugin.class, Place.CAMPAIGN, "gaussian"),
  CHANNEL(ChannelPlugin.class, Place.CAMPAIGN, "ssfm"),
  ELEMENT(ElementPlugin.class, Place.PLUGIN, null),
  EQUALIZER(EqualizerPlugin.class, Place.RECEIVER, null),
  SURROGATE(SurrogatePlugin.class, Place.RECEIVER, "cpan"),
  DETECTOR(DetectorPlugin.class, Place.RECEIVER, "sic"),
  ESTIMATOR(EstimatorPlugin.class, Place.RECEIVER, "air"),
  CODE(CodePlugin.class, Place.PLUGIN, null);

  /** What holds a kind's block. */
  public enum Place {
    CAMPAIGN,
    RECEIVER,
    PLUGIN
  }

  /** The interface that plugins of this kind implement. */
  public final Class<? extends Plugin> type;

  private final Place place;
  private final @Nullable String defaultType;

  PluginKind(Class<? extends Plugin> type, Place place, @Nullable String defaultType) {
    this.type = type;
    this.place = place;
    this.defaultType = defaultType;
  }

  /** Returns the kind whose block has this key, if any. */
  public static Optional<PluginKind> named(String word) {
    return Arrays.stream(values()).filter(kind -> kind.word().equals(word)).findFirst();
  }

  /** Returns the kind with this interface. */
  public static PluginKind of(Class<? extends Plugin> type) {
    return Arrays.stream(values())
        .filter(kind -> kind.type == type)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(type + " is no kind of plugin"));
  }

  /** Returns the kinds whose blocks stand in a place. */
  public static List<PluginKind> in(Place place) {
    return Arrays.stream(values()).filter(kind -> kind.place == place).toList();
  }

  /** Returns the paper's choice, for a block that names no type. A kind without one is optional. */
  public Optional<String> defaultType() {
    return Optional.ofNullable(defaultType);
  }

  /** Returns the key of this kind's block in a campaign. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String heading() {
    return name().charAt(0) + word().substring(1) + "s";
  }
}
