package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code pdl}. */
public final class PdlPlugin implements ElementPlugin {

  private static final Setting<Double> LOSS =
      Setting.quantity("loss", "dB", "Between the best and the worst polarization.")
          .atLeast(0)
          .atMost(60);
  private static final Setting<Double> ANGLE =
      Setting.quantity("angle", "deg", "Of the best polarization, a linear one, from the first.")
          .optional("random for each span, channel and mode");

  @Override
  public String name() {
    return "pdl";
  }

  @Override
  public String description() {
    return "Polarization-dependent loss at a mean gain of 1, with axes drawn from the seed.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(LOSS, ANGLE, Placement.EVERY);
  }

  @Override
  public Element create(Settings settings, Site site) {
    if (site.components() == 1) {
      throw new InputException(
          settings.message(
              "pdl needs two polarizations. Add \"polarizations = 2\" to the channel."));
    }
    double ratio = Math.pow(10, settings.get(LOSS) / 10);
    return Placement.spaced(
        new PolarizationDependentLoss(ratio, settings.find(ANGLE), site.randomness()),
        settings,
        site);
  }
}
