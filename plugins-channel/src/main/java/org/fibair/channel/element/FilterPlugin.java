package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code filter}. */
public final class FilterPlugin implements ElementPlugin {

  private static final Setting<Double> BANDWIDTH =
      Setting.quantity("bandwidth", "GHz", "Full width of each passband, 3 dB down.")
          .atLeast(0.001);
  private static final Setting<Double> ORDER =
      Setting.number("order", "Steepness of the edges: 1 is Gaussian, and a ROADM has 3 to 6.")
          .atLeast(0.5)
          .atMost(1000)
          .byDefault("4");
  private static final Setting<Double> DETUNING =
      Setting.quantity("detuning", "GHz", "Of each passband, above its channel's carrier.")
          .byDefault("0 GHz");

  @Override
  public String name() {
    return "filter";
  }

  @Override
  public String description() {
    return "An optical band-pass filter of super-Gaussian shape around each channel, as in a ROADM.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BANDWIDTH, ORDER, DETUNING, Placement.EVERY);
  }

  @Override
  public Element create(Settings settings, Site site) {
    double detuning = settings.get(DETUNING);
    if (Math.abs(detuning) > (settings.get(BANDWIDTH) + site.symbolRate()) / 2) {
      throw new InputException(
          settings.message(DETUNING, "moves the passband off its channel. Check its unit."));
    }
    if (settings.get(BANDWIDTH) < site.symbolRate() / 100) {
      throw new InputException(
          settings.message(BANDWIDTH, "passes under 1% of the channel. Check its unit."));
    }
    List<Double> centres = site.carriers().stream().map(carrier -> carrier + detuning).toList();
    return Placement.spaced(
        new SuperGaussianFilter(centres, settings.get(BANDWIDTH), settings.get(ORDER)),
        settings,
        site);
  }
}
