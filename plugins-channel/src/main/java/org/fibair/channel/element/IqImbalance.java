package org.fibair.channel.element;

import org.fibair.api.Randomness;
import org.fibair.api.element.Element;
import org.fibair.api.element.OpticalField;

/**
 * A modulator sends I(t) + j g exp(jφ) Q(t − τ). A receiver projects onto the same two axes, so its
 * Q is g Im(x(t − τ) exp(−jφ)). Both are scaled to keep the power of a circular signal.
 *
 * @param gain g
 * @param phase φ in rad
 * @param skew τ in s
 * @param modulator whether this is the transmitter's
 */
record IqImbalance(double gain, double phase, double skew, boolean modulator) implements Element {
  @Override
  public void apply(OpticalField field, int position, Randomness randomness) {
    if (modulator) {
      delay(field);
      mix(field);
    } else {
      mix(field);
      delay(field);
    }
  }

  private void mix(OpticalField field) {
    field.toSamples();
    double scale = Math.sqrt(2 / (1 + gain * gain));
    double along = scale * gain * Math.cos(phase);
    double across = -scale * gain * Math.sin(phase);
    for (int c = 0; c < field.components(); c++) {
      double[] re = field.re(c);
      double[] im = field.im(c);
      for (int t = 0; t < re.length; t++) {
        double i = re[t];
        double q = im[t];
        re[t] = scale * i + (modulator ? across * q : 0);
        im[t] = along * q + (modulator ? 0 : across * i);
      }
    }
  }

  /** The lines of jQ are (c_k − c*_−k) / 2. */
  private void delay(OpticalField field) {
    field.toLines();
    for (int k = 1; 2 * k < field.size(); k++) {
      double angle = -2 * Math.PI * field.frequency(k) * skew;
      double cos = Math.cos(angle) - 1;
      double sin = Math.sin(angle);
      int mirror = field.size() - k;
      for (int c = 0; c < field.components(); c++) {
        double[] re = field.re(c);
        double[] im = field.im(c);
        double qRe = (re[k] - re[mirror]) / 2;
        double qIm = (im[k] + im[mirror]) / 2;
        double changeRe = qRe * cos - qIm * sin;
        double changeIm = qRe * sin + qIm * cos;
        re[k] += changeRe;
        im[k] += changeIm;
        re[mirror] -= changeRe;
        im[mirror] += changeIm;
      }
    }
  }
}
