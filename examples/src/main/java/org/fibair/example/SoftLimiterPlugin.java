package org.fibair.example;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.OpticalField;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code soft-limiter}: x / √(1 + |x|² / P_sat) in each polarization. */
public final class SoftLimiterPlugin implements ElementPlugin {
  private static final Setting<Double> BACK_OFF =
      Setting.quantity("back-off", "dB", "The saturation power over the mean power.")
          .atLeast(-20)
          .atMost(60)
          .byDefault("10 dB");

  @Override
  public String name() {
    return "soft-limiter";
  }

  @Override
  public String description() {
    return "A driver amplifier that saturates smoothly.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BACK_OFF);
  }

  @Override
  public Element create(Settings settings, Site site) {
    if (site.place() != Site.Place.TRANSMITTER) {
      throw new InputException(
          settings.message("a driver belongs in elements.transmitter. Move it there."));
    }
    double saturation =
        site.power() / site.components() * Math.pow(10, settings.get(BACK_OFF) / 10);
    return (field, position, randomness) -> limit(field, saturation);
  }

  private static void limit(OpticalField field, double saturation) {
    field.toSamples();
    for (int c = 0; c < field.components(); c++) {
      double[] re = field.re(c);
      double[] im = field.im(c);
      for (int i = 0; i < field.size(); i++) {
        double gain = 1 / Math.sqrt(1 + (re[i] * re[i] + im[i] * im[i]) / saturation);
        re[i] *= gain;
        im[i] *= gain;
      }
    }
  }
}
