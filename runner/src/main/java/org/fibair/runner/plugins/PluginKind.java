package org.fibair.runner.plugins;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.fibair.api.Plugin;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.surrogate.SurrogatePlugin;

/** The five kinds of plugin, in the order in which a symbol meets them. */
public enum PluginKind {
  CONSTELLATION(ConstellationPlugin.class),
  CHANNEL(ChannelPlugin.class),
  SURROGATE(SurrogatePlugin.class),
  DETECTOR(DetectorPlugin.class),
  ESTIMATOR(EstimatorPlugin.class);

  /** The interface that plugins of this kind implement. */
  public final Class<? extends Plugin> type;

  PluginKind(Class<? extends Plugin> type) {
    this.type = type;
  }

  /** Returns the kind whose block has this key, if any. */
  public static Optional<PluginKind> named(String word) {
    return Arrays.stream(values()).filter(kind -> kind.word().equals(word)).findFirst();
  }

  static PluginKind of(Class<? extends Plugin> type) {
    return Arrays.stream(values())
        .filter(kind -> kind.type == type)
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException(type + " is no kind of plugin"));
  }

  /** Returns the key of this kind's block in a campaign. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String heading() {
    return name().charAt(0) + word().substring(1) + "s";
  }
}
