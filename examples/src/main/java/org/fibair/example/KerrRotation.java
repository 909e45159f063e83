package org.fibair.example;

import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.Samples;
import org.fibair.api.Symbols;
import org.fibair.api.channel.ReceivedWaveform;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.FittedEqualizer;

/**
 * The cheapest nonlinear equalizer: it undoes half the dispersion, turns each sample back in
 * proportion to its power, and undoes the other half.
 *
 * @param fiber the facts of the link
 * @param coefficient of the rotation in rad/W
 */
record KerrRotation(ReceivedWaveform fiber, double coefficient) implements FittedEqualizer {
  @Override
  public Symbols equalize(Samples received) {
    Symbols middle = fiber.disperse(received.values(), -fiber.length() / 2);
    double[][] re = new double[middle.streams()][middle.length()];
    double[][] im = new double[middle.streams()][middle.length()];
    for (int i = 0; i < middle.length(); i++) {
      double angle = 0;
      for (int s = 0; s < middle.streams(); s++) {
        angle -= coefficient * middle.power(s, i);
      }
      for (int s = 0; s < middle.streams(); s++) {
        re[s][i] = middle.re(s, i) * Math.cos(angle) - middle.im(s, i) * Math.sin(angle);
        im[s][i] = middle.re(s, i) * Math.sin(angle) + middle.im(s, i) * Math.cos(angle);
      }
    }
    return fiber.demodulate(fiber.disperse(Symbols.of(re, im), -fiber.length() / 2));
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("coefficient", coefficient, "rad/W"));
  }

  /** Returns the squared error on a training sequence, each stream at its best rotation. */
  double error(Equalizer.Training sequence) {
    Symbols x = sequence.sent();
    Symbols y = equalize(sequence.received());
    double error = 0;
    for (int s = 0; s < x.streams(); s++) {
      double re = 0;
      double im = 0;
      for (int i = 0; i < x.length(); i++) {
        error += x.power(s, i) + y.power(s, i);
        re += y.re(s, i) * x.re(s, i) + y.im(s, i) * x.im(s, i);
        im += y.im(s, i) * x.re(s, i) - y.re(s, i) * x.im(s, i);
      }
      error -= 2 * Math.hypot(re, im);
    }
    return error;
  }
}
