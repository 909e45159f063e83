package org.fibair.runner.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;
import org.fibair.numerics.Fourier;

/**
 * Records a transmission at 32 GBd with chosen impairments. The pulses are orthonormal and the
 * noise is white, and its part along the pulses is the transmission's own. A perfect receiver thus
 * gets the transmission's received symbols back.
 */
final class Oscilloscope {
  static final double SYMBOL_RATE = 32e9;

  /** The record starts at this symbol, and ends as long before the last. */
  static final int START = 64;

  private static final int FINE = 8;

  /** The pulse's spectrum against the frequency in symbol rates, before it is made orthonormal. */
  DoubleUnaryOperator pulse = rootRaisedCosine(0.1);

  double samplesPerSymbol = 2.5;
  double clockPpm;
  double offsetHz;
  double linewidthHz;
  double beta2Ps2;
  double rotation;
  double groupDelayPs;
  double skewPs;
  double gainOfQ = 1;
  double quadrature;
  double dc;

  /** In symbol rates. */
  double bandwidth = Double.POSITIVE_INFINITY;

  static DoubleUnaryOperator rootRaisedCosine(double rollOff) {
    return f ->
        Math.sqrt(
            0.5
                - 0.5
                    * Math.sin(
                        Math.PI * Math.max(-0.5, Math.min(0.5, (Math.abs(f) - 0.5) / rollOff))));
  }

  /** Returns 8-bit samples by stream. The transmission's length must be a power of two. */
  Complex[][] record(Transmission transmission, double snrDb, SplittableRandom random) {
    int symbols = transmission.received[0].length;
    Complex[][] field =
        Arrays.stream(transmission.received)
            .map(stream -> modulate(stream, transmission, Math.pow(10, -snrDb / 10), random))
            .toArray(Complex[][]::new);
    propagate(field, symbols);
    boolean real = transmission.format.isReal();
    double[] phase = new double[FINE * symbols];
    double step = Math.sqrt(2 * Math.PI * linewidthHz / SYMBOL_RATE / FINE);
    phase[0] = real ? 0 : 7 * random.nextDouble();
    for (int i = 1; i < phase.length; i++) {
      phase[i] =
          phase[i - 1] + 2 * Math.PI * offsetHz / SYMBOL_RATE / FINE + step * random.nextGaussian();
    }
    double first = START + random.nextDouble();
    Complex[][] samples =
        new Complex[field.length][(int) ((symbols - 2 * START) * samplesPerSymbol)];
    for (int s = 0; s < field.length; s++) {
      Complex[] y = transform(field[s], true);
      Arrays.setAll(y, i -> y[i].multiply(ComplexUtils.polar2Complex(1, phase[i])));
      Arrays.setAll(
          samples[s], k -> sample(y, first + k * (1 + 1e-6 * clockPpm) / samplesPerSymbol, real));
    }
    return samples;
  }

  /** Saves a file, and returns the arguments that rate it. */
  List<Object> save(Path file, Complex[][] sent, Complex[][] received, double statedGBd) {
    ArrayFormat.NPZ.write(file, List.of(matrix("tx", sent), matrix("rx", received)));
    return new ArrayList<>(
        List.of(
            "rate",
            file,
            "--symbol-rate",
            statedGBd + " GBd",
            "--sample-rate",
            samplesPerSymbol * SYMBOL_RATE + " Hz",
            "--threads",
            1));
  }

  private Complex[] modulate(
      Complex[] symbols, Transmission source, double noise, SplittableRandom random) {
    int n = symbols.length;
    Complex[] white = new Complex[FINE * n];
    Arrays.setAll(white, i -> source.gaussian(FINE * noise, random));
    Complex[] spectrum = transform(white, false);
    Complex[] wanted = transform(symbols, false);
    double[] gains = new double[FINE];
    for (int k = 0; k < n; k++) {
      int bin = k;
      Arrays.setAll(gains, alias -> pulse.applyAsDouble(frequency(bin + alias * n, n)));
      double norm = Math.sqrt(Arrays.stream(gains).map(g -> g * g).sum());
      Complex missing = wanted[k].multiply(FINE);
      for (int alias = 0; alias < FINE; alias++) {
        missing = missing.subtract(spectrum[k + alias * n].multiply(gains[alias] / norm));
      }
      for (int alias = 0; alias < FINE; alias++) {
        spectrum[k + alias * n] =
            spectrum[k + alias * n].add(missing.multiply(gains[alias] / norm));
      }
    }
    return spectrum;
  }

  private void propagate(Complex[][] field, int symbols) {
    for (int k = 0; k < FINE * symbols; k++) {
      double f = frequency(k, symbols);
      double omega = 2e-12 * Math.PI * f * SYMBOL_RATE;
      boolean passes = Math.abs(f + offsetHz / SYMBOL_RATE) < samplesPerSymbol / 2;
      double gain = passes ? Math.pow(2, -0.5 * Math.pow(f / bandwidth, 2)) : 0;
      for (int s = 0; s < field.length; s++) {
        double angle = beta2Ps2 * omega * omega / 2 + (s - 0.5) * omega * groupDelayPs;
        field[s][k] = field[s][k].multiply(ComplexUtils.polar2Complex(gain, angle));
      }
      if (field.length == 2) {
        Complex x = field[0][k];
        Complex y = field[1][k];
        field[0][k] = x.multiply(Math.cos(rotation)).add(y.multiply(Math.sin(rotation)));
        field[1][k] = y.multiply(Math.cos(rotation)).subtract(x.multiply(Math.sin(rotation)));
      }
    }
  }

  private Complex sample(Complex[] y, double time, boolean real) {
    Complex late = between(y, FINE * (time - 1e-12 * skewPs * SYMBOL_RATE));
    double i = between(y, FINE * time).getReal() + dc;
    double q =
        gainOfQ
            * (late.getImaginary() * Math.cos(quadrature) + late.getReal() * Math.sin(quadrature));
    return new Complex(Math.rint(32 * i), real ? 0 : Math.rint(32 * q));
  }

  /** Lagrange's cubic. */
  private static Complex between(Complex[] y, double place) {
    int at = (int) place;
    double t = place - at;
    return y[at - 1]
        .multiply(-t * (t - 1) * (t - 2) / 6)
        .add(y[at].multiply((t + 1) * (t - 1) * (t - 2) / 2))
        .add(y[at + 1].multiply(-(t + 1) * t * (t - 2) / 2))
        .add(y[at + 2].multiply((t + 1) * t * (t - 1) / 6));
  }

  private static double frequency(int bin, int symbols) {
    return (double) Fourier.frequency(bin, FINE * symbols) / symbols;
  }

  private static Complex[] transform(Complex[] values, boolean inverse) {
    double[] re = Arrays.stream(values).mapToDouble(Complex::getReal).toArray();
    double[] im = Arrays.stream(values).mapToDouble(Complex::getImaginary).toArray();
    if (inverse) {
      Fourier.of(re.length).inverse(re, im);
    } else {
      Fourier.of(re.length).forward(re, im);
    }
    Complex[] result = new Complex[re.length];
    Arrays.setAll(result, i -> new Complex(re[i], im[i]));
    return result;
  }

  private static NumericArray matrix(String name, Complex[][] rows) {
    double[] re =
        Arrays.stream(rows).flatMap(Arrays::stream).mapToDouble(Complex::getReal).toArray();
    double[] im =
        Arrays.stream(rows).flatMap(Arrays::stream).mapToDouble(Complex::getImaginary).toArray();
    return Arrays.stream(im).allMatch(value -> value == 0)
        ? NumericArray.ofReal(name, re, rows.length, rows[0].length)
        : NumericArray.ofComplex(name, re, im, rows.length, rows[0].length);
  }
}
