package org.fibair.testkit;

import java.util.Arrays;
import org.fibair.api.Symbols;
import org.fibair.api.channel.ReceivedWaveform;

/**
 * A fiber too short to do harm, for plugins that need a waveform: it has no dispersion, and turns a
 * symbol of mean power by a thousandth of a radian. Pulses are rectangles.
 */
record ShortFiber(int samplesPerSymbol) implements ReceivedWaveform {
  private static final double LENGTH = 1000;

  @Override
  public double sampleRate() {
    return samplesPerSymbol * 1e10;
  }

  @Override
  public double length() {
    return LENGTH;
  }

  @Override
  public int spans() {
    return 1;
  }

  @Override
  public double beta2() {
    return 0;
  }

  @Override
  public double beta3() {
    return 0;
  }

  @Override
  public double kerr() {
    return 1e-3 / (Bench.POWER * LENGTH);
  }

  @Override
  public double relativePower(double distance) {
    return 1;
  }

  @Override
  public Symbols disperse(Symbols field, double distance) {
    return field;
  }

  @Override
  public Symbols demodulate(Symbols field, int perSymbol) {
    return resampled(field, field.length() / samplesPerSymbol * perSymbol);
  }

  @Override
  public Symbols modulate(Symbols symbols) {
    return resampled(symbols, symbols.length() * samplesPerSymbol);
  }

  @Override
  public Symbols splitStep(Symbols field, double[] distances, double[] rotations) {
    double total = Arrays.stream(rotations).sum();
    double[][] re = new double[field.streams()][field.length()];
    double[][] im = new double[field.streams()][field.length()];
    for (int i = 0; i < field.length(); i++) {
      double angle = 0;
      for (int s = 0; s < re.length; s++) {
        angle += total * field.power(s, i);
      }
      for (int s = 0; s < re.length; s++) {
        re[s][i] = field.re(s, i) * Math.cos(angle) - field.im(s, i) * Math.sin(angle);
        im[s][i] = field.re(s, i) * Math.sin(angle) + field.im(s, i) * Math.cos(angle);
      }
    }
    return Symbols.of(re, im);
  }

  private static Symbols resampled(Symbols values, int length) {
    double[][] re = new double[values.streams()][length];
    double[][] im = new double[values.streams()][length];
    for (int s = 0; s < re.length; s++) {
      for (int i = 0; i < length; i++) {
        int from = (int) ((long) i * values.length() / length);
        re[s][i] = values.re(s, from);
        im[s][i] = values.im(s, from);
      }
    }
    return Symbols.of(re, im);
  }
}
