package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code iq-imbalance}. */
public final class IqImbalancePlugin implements ElementPlugin {

  private static final Setting<Double> AMPLITUDE =
      Setting.quantity("amplitude", "dB", "Gain of Q over that of I.")
          .atLeast(-40)
          .atMost(40)
          .byDefault("0 dB");
  private static final Setting<Double> PHASE =
      Setting.quantity("phase", "deg", "By which the angle from I to Q exceeds 90°.")
          .above(-90)
          .below(90)
          .byDefault("0 deg");
  private static final Setting<Double> SKEW =
      Setting.quantity("skew", "ps", "Delay of Q behind I.")
          .atLeast(-10_000)
          .atMost(10_000)
          .byDefault("0 ps");

  @Override
  public String name() {
    return "iq-imbalance";
  }

  @Override
  public String description() {
    return "Unequal gains, a wrong angle and a delay between the quadratures of a modulator or a receiver.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(AMPLITUDE, PHASE, SKEW);
  }

  @Override
  public Element create(Settings settings, Site site) {
    Placement.require(settings, site, Site.Place.TRANSMITTER, Site.Place.RECEIVER);
    return new IqImbalance(
        Math.pow(10, settings.get(AMPLITUDE) / 20),
        settings.get(PHASE),
        settings.get(SKEW),
        site.place() == Site.Place.TRANSMITTER);
  }
}
