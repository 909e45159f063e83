package org.fibair.channel.element;

import java.util.List;
import org.fibair.api.Randomness;
import org.fibair.api.element.Element;
import org.fibair.api.element.OpticalField;

/**
 * Passbands |H(f)|² = 2^(−(2 |f − f_c| / B)^2n) without delay. Each frequency takes the nearest
 * one.
 *
 * @param centres f_c in Hz, rising
 * @param bandwidth B in Hz
 * @param order n
 */
record SuperGaussianFilter(List<Double> centres, double bandwidth, double order)
    implements Element {
  @Override
  public void apply(OpticalField field, int position, Randomness randomness) {
    field.toLines();
    int size = field.size();
    int nearest = 0;
    for (int rising = 0; rising < size; rising++) {
      int line = (rising + size - size / 2) % size;
      double frequency = field.frequency(line);
      while (nearest + 1 < centres.size()
          && 2 * frequency > centres.get(nearest) + centres.get(nearest + 1)) {
        nearest++;
      }
      double distance = 2 * Math.abs(frequency - centres.get(nearest)) / bandwidth;
      double gain = Math.exp(-Math.log(2) / 2 * Math.pow(distance, 2 * order));
      for (int c = 0; c < field.components(); c++) {
        field.re(c)[line] *= gain;
        field.im(c)[line] *= gain;
      }
    }
  }

  @Override
  public boolean keepsUpperBound() {
    return true;
  }

  @Override
  public boolean treatsChannelsAlike() {
    return true;
  }
}
