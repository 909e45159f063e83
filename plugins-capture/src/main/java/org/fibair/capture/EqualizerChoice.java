package org.fibair.capture;

import java.util.Optional;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.channel.CaptureRating.Workspace;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.settings.Settings;

/**
 * Whether the receivers of {@code fibair rate} get the linear equalizer.
 *
 * @param entry what a receiver's block gains, from its comma on; empty for no equalizer
 * @param gain of an equalizer that is used
 * @param note the reason, for the user
 */
record EqualizerChoice(String entry, Optional<EqualizerGain> gain, Optional<String> note) {
  private static final String TYPE = "linear";

  /** Tries it on the training sequences, unless the user has ruled it out. */
  static EqualizerChoice of(Workspace workspace, Replay replay, Scenario scenario) {
    Optional<Boolean> wanted = workspace.equalize();
    if (!wanted.orElse(true)) {
      return new EqualizerChoice("", Optional.empty(), Optional.empty());
    }
    int longest = replay.redundancy().longestFilter(replay.link());
    String limit = longest < Redundancy.LONGEST_FILTER ? "max-taps = " + longest : "";
    EqualizerGain gain;
    try {
      EqualizerPlugin plugin = workspace.plugins().get(EqualizerPlugin.class, TYPE, "--equalizer");
      gain =
          EqualizerGain.of(
              plugin.create(Settings.parse(plugin.settings(), limit), scenario),
              replay,
              scenario.constellation());
    } catch (InputException e) {
      if (wanted.isPresent()) {
        throw e;
      }
      return none("No equalizer is used: " + e.getMessage());
    }
    if (!wanted.orElseGet(gain::helps)) {
      return none(
          "No equalizer is used, for want of a clear gain. On held-out training symbols a linear one changes %s."
              .formatted(gain.describe()));
    }
    return new EqualizerChoice(
        limit.isEmpty()
            ? ", equalizer.type = " + TYPE
            : ", equalizer { type = %s, %s }".formatted(TYPE, limit),
        Optional.of(gain),
        Optional.of(
            "The linear equalizer is used. On held-out training symbols it changes %s."
                .formatted(gain.describe())));
  }

  private static EqualizerChoice none(String note) {
    return new EqualizerChoice("", Optional.empty(), Optional.of(note));
  }
}
