package org.fibair.channel.element;

import org.fibair.api.Randomness;
import org.fibair.api.element.Element;
import org.fibair.api.element.OpticalField;
import org.fibair.api.element.Site;

/** Keeps the received channel's slot, as wide as the spacing, and launches all others anew. */
record AddDrop(Site site) implements Element {
  @Override
  public void apply(OpticalField field, int position, Randomness randomness) {
    field.toLines();
    // A quarter of a line gives the line on a border to the slot above, whatever the rounding.
    double centre = site.carriers().get(site.received()) - field.frequency(1) / 4;
    for (int line = 0; line < field.size(); line++) {
      if (Math.abs(field.frequency(line) - centre) > site.spacing() / 2) {
        for (int c = 0; c < field.components(); c++) {
          field.re(c)[line] = 0;
          field.im(c)[line] = 0;
        }
      }
    }
    for (int channel = 0; channel < site.carriers().size(); channel++) {
      if (channel != site.received()) {
        field.addChannel(channel, randomness);
      }
    }
  }

  @Override
  public boolean keepsUpperBound() {
    return true;
  }
}
