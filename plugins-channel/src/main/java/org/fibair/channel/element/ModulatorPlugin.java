package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code modulator}. */
public final class ModulatorPlugin implements ElementPlugin {

  private static final Setting<Double> DRIVE =
      Setting.number("drive", "RMS voltage of each quadrature over Vπ, at which the output peaks.")
          .atLeast(1e-6)
          .atMost(2);

  @Override
  public String name() {
    return "modulator";
  }

  @Override
  public String description() {
    return "The sine-shaped response of an I/Q Mach-Zehnder modulator that is biased at its null.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(DRIVE);
  }

  @Override
  public Element create(Settings settings, Site site) {
    Placement.require(settings, site, Site.Place.TRANSMITTER);
    return new MachZehnder(settings.get(DRIVE));
  }
}
