package org.fibair.channel.fiber.wdm;

import java.util.function.IntToDoubleFunction;
import org.fibair.channel.kernel.Field;

/** Multiplies values by exp(jφ_i), alike in both polarizations. */
final class Rotation {
  private Rotation() {}

  static void apply(Field values, IntToDoubleFunction angle) {
    for (int i = 0; i < values.samples(); i++) {
      double phase = angle.applyAsDouble(i);
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      for (int p = 0; p < values.polarizations(); p++) {
        double re = values.re(p)[i];
        double im = values.im(p)[i];
        values.re(p)[i] = re * cos - im * sin;
        values.im(p)[i] = re * sin + im * cos;
      }
    }
  }
}
