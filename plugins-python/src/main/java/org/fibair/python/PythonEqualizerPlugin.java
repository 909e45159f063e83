package org.fibair.python;

import java.util.List;
import org.fibair.api.Scenario;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the equalizer {@code python}. */
public final class PythonEqualizerPlugin extends PythonPlugin implements EqualizerPlugin {

  private static final Setting<Integer> MARGIN =
      Setting.integer(
              "margin",
              "Symbols before and after a sequence whose samples the class is also shown.")
          .atLeast(0)
          .atMost(1_000_000)
          .byDefault("0");

  @Override
  public String description() {
    return "Runs a Python class, which is fitted on the training sequences and then turns received samples into symbols.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(FILE, CLASS, MARGIN, OPTIONS, TIMEOUT, FIT_TIMEOUT, FORK);
  }

  @Override
  public Equalizer create(Settings settings, Scenario scenario) {
    PythonClass source = named(settings, "equalize");
    return training -> PythonEqualizer.fit(source, scenario, settings.get(MARGIN), training);
  }
}
