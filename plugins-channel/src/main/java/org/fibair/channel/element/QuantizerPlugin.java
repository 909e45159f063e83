package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code quantizer}. */
public final class QuantizerPlugin implements ElementPlugin {

  private static final Setting<Integer> BITS =
      Setting.integer("bits", "Resolution.").atLeast(1).atMost(24);
  private static final Setting<Double> CLIPPING =
      Setting.quantity("clipping", "dB", "The edge of the range over the signal's RMS.")
          .atLeast(-20)
          .atMost(60)
          .optional("the best for a Gaussian signal");
  private static final Setting<Double> RATE =
      Setting.number("samples-per-symbol", "The converter's rate, between ideal low-pass filters.")
          .atLeast(1)
          .atMost(16)
          .byDefault("2");

  @Override
  public String name() {
    return "quantizer";
  }

  @Override
  public String description() {
    return "A converter with uniform levels and clipping in each quadrature: a DAC or an ADC.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(BITS, CLIPPING, RATE);
  }

  @Override
  public Element create(Settings settings, Site site) {
    Placement.require(settings, site, Site.Place.TRANSMITTER, Site.Place.RECEIVER);
    int levels = 1 << settings.get(BITS);
    double range =
        settings
            .find(CLIPPING)
            .map(db -> Math.pow(10, db / 20))
            .orElseGet(() -> Quantizer.bestRange(levels));
    return new Quantizer(levels, range, settings.get(RATE) * site.symbolRate());
  }
}
