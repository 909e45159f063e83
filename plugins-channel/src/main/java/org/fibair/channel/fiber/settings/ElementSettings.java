package org.fibair.channel.fiber.settings;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site.Place;
import org.fibair.api.settings.Configured;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** The keys that list a link's elements. */
public final class ElementSettings {
  static final Setting<List<Configured<ElementPlugin>>> TRANSMITTER =
      list("transmitter", "Elements that each channel passes before it is launched.");
  public static final Setting<List<Configured<ElementPlugin>>> SPAN =
      list("span", "Elements that all channels pass after each span's amplifier.");
  static final Setting<List<Configured<ElementPlugin>>> RECEIVER =
      list("receiver", "Elements that the received channel passes before its compensation.");

  public static final List<Setting<?>> ALL = List.of(TRANSMITTER, SPAN, RECEIVER);

  private ElementSettings() {}

  public static Map<Place, List<Configured<ElementPlugin>>> read(Settings settings) {
    return new EnumMap<>(
        Map.of(
            Place.TRANSMITTER, settings.find(TRANSMITTER).orElse(List.of()),
            Place.SPAN, settings.find(SPAN).orElse(List.of()),
            Place.RECEIVER, settings.find(RECEIVER).orElse(List.of())));
  }

  private static Setting<List<Configured<ElementPlugin>>> list(String place, String meaning) {
    return Setting.plugin("elements." + place, ElementPlugin.class, meaning)
        .list()
        .optional("none");
  }
}
