package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.element.Element;
import org.fibair.api.element.ElementPlugin;
import org.fibair.api.element.Site;
import org.fibair.api.settings.Setting;
import org.fibair.api.settings.Settings;

/** Provides the element {@code add-drop}. */
public final class AddDropPlugin implements ElementPlugin {

  @Override
  public String name() {
    return "add-drop";
  }

  @Override
  public String description() {
    return "Drops every channel but the received one, and adds new ones with other symbols in their place.";
  }

  @Override
  public List<Setting<?>> settings() {
    return List.of(Placement.EVERY);
  }

  @Override
  public Element create(Settings settings, Site site) {
    Placement.require(settings, site, Site.Place.SPAN);
    return Placement.spaced(new AddDrop(site), settings, site);
  }
}
