package org.fibair.capture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fibair.numerics.Angles;
import org.fibair.numerics.Fourier;

/**
 * The law y[t] = gain · exp(j(rotation + omega · t)) · x + offset + noise, where t is the received
 * index.
 *
 * @param gain received over sent amplitude
 * @param rotation in rad
 * @param omega the frequency offset in rad per symbol
 * @param offset in the received unit
 * @param image the share of y* in y, which is only fitted beside a frequency offset
 */
record Carrier(double gain, double rotation, double omega, Complex offset, Complex image) {
  static final Carrier NONE = new Carrier(1, 0, 0, Complex.ZERO, Complex.ZERO);

  /** A frequency offset and its standard error, in rad per symbol. */
  record Frequency(double omega, double error) {
    /** The floor keeps rounding errors of noise-free data from counting as an offset. */
    double ifSignificant() {
      return Math.abs(omega) > SIGNIFICANT * error + 1e-14 ? omega : 0;
    }
  }

  /** Sent symbols, what arrived of them, and the index at which the first arrived. */
  record Run(int time, Segment sent, Segment received) {}

  private record Phase(double time, double angle) {}

  /** Symbols over which the phase is taken to stand still. */
  static final int WINDOW = 32;

  /**
   * Phase noise alone also shows a slope. Removing that one would add an error to the test data, so
   * an offset counts only from this many standard errors.
   */
  private static final double SIGNIFICANT = 6;

  private static final int MIN_PHASES = 6;

  /** The power of an offset over its variance, which chance exceeds once in a million. */
  private static final double SIGNIFICANT_OFFSET = 14;

  static Carrier fit(List<Run> runs, double omega) {
    Complex offset = offset(runs, omega);
    Complex image = omega == 0 ? Complex.ZERO : ReceiverImage.of(runs, omega, offset);
    Complex sum = Complex.ZERO;
    List<Run> still = new ArrayList<>();
    for (Run run : runs) {
      Segment received = run.received().range(0, run.received().length());
      received.subtract(offset);
      received.subtractConjugate(image);
      received.shiftDown(omega, run.time(), Integer.MAX_VALUE);
      sum = sum.add(received.timesConjugate(run.sent()).sum(0, received.length()));
      still.add(new Run(run.time(), run.sent(), received));
    }
    return new Carrier(gain(still), sum.getArgument(), omega, offset, image);
  }

  /** Undoes the law on samples received from an index on, in a record of so many samples. */
  void remove(Segment received, int time, int recordLength, int perSymbol) {
    received.subtract(offset);
    received.subtractConjugate(image);
    received.shiftDown(omega / perSymbol, time, recordLength);
    received.multiply(ComplexUtils.polar2Complex(1 / gain, -rotation));
  }

  /** Turns each window of received values onto the sent ones. */
  static void removePhase(Segment sent, Segment received) {
    Segment products = received.timesConjugate(sent);
    for (int from = 0; from < sent.length(); from += WINDOW) {
      int to = Math.min(sent.length(), from + WINDOW);
      Complex turn = ComplexUtils.polar2Complex(1, -products.sum(from, to).getArgument());
      for (int i = from; i < to; i++) {
        received.multiply(i, turn.getReal(), turn.getImaginary());
      }
    }
  }

  /** Returns what is left of values when each window's multiple of the sent ones is taken away. */
  static Segment residual(Segment sent, Segment values) {
    Segment products = values.timesConjugate(sent);
    Segment rest = values.range(0, values.length());
    for (int from = 0; from < sent.length(); from += WINDOW) {
      int to = Math.min(sent.length(), from + WINDOW);
      double energy = sent.range(from, to).energy();
      Complex gain = energy > 0 ? products.sum(from, to).divide(energy) : Complex.ZERO;
      for (int i = from; i < to; i++) {
        rest.re()[i] -= gain.getReal() * sent.re()[i] - gain.getImaginary() * sent.im()[i];
        rest.im()[i] -= gain.getReal() * sent.im()[i] + gain.getImaginary() * sent.re()[i];
      }
    }
    return rest;
  }

  /** Least squares, with a complex gain of its own for each window. */
  private static Complex offset(List<Run> runs, double omega) {
    Complex products = Complex.ZERO;
    double weight = 0;
    double unexplained = 0;
    double energy = 0;
    int count = 0;
    for (Run run : runs) {
      int length = run.sent().length();
      Segment turned = run.sent().range(0, length);
      turned.shiftDown(-omega, run.time(), Integer.MAX_VALUE);
      Segment ones = Segment.zeros(length);
      Arrays.fill(ones.re(), 1);
      Segment constant = residual(turned, ones);
      Segment rest = residual(turned, run.received());
      products = products.add(rest.timesConjugate(constant).sum(0, length));
      weight += constant.energy();
      unexplained += rest.energy();
      energy += run.received().energy();
      count += length;
    }
    double explained = weight > 0 ? Math.pow(products.abs(), 2) / weight : 0;
    boolean significant =
        explained > SIGNIFICANT_OFFSET * (unexplained - explained) / count + 1e-18 * energy;
    return significant && weight > 0.01 * count ? products.divide(weight) : Complex.ZERO;
  }

  /**
   * With r = y x*, gain² = Σ r[i] r*[k] / Σ |x[i]|² |x[k]|² over all pairs i ≠ k within short
   * windows. Neither noise nor a slowly wandering phase biases this.
   */
  static double gain(List<Run> runs) {
    double products = 0;
    double powers = 0;
    for (Run run : runs) {
      Segment r = run.received().timesConjugate(run.sent());
      for (int from = 0; from < r.length(); from += WINDOW) {
        int to = Math.min(r.length(), from + WINDOW);
        double energy = 0;
        for (int i = from; i < to; i++) {
          double power = run.sent().power(i);
          products -= r.power(i);
          powers -= power * power;
          energy += power;
        }
        double magnitude = r.sum(from, to).abs();
        products += magnitude * magnitude;
        powers += energy * energy;
      }
    }
    return products > 0 && powers > 0 ? Math.sqrt(products / powers) : 0;
  }

  /** Takes the periodogram's peak, then fits a line through the phases that it leaves. */
  static Frequency frequency(List<Run> runs) {
    int longest = runs.stream().mapToInt(run -> run.sent().length()).max().orElseThrow();
    double coarse = periodogramPeak(runs, longest);
    boolean spread =
        runs.stream().anyMatch(run -> Math.abs(run.time() - runs.get(0).time()) >= longest);
    int parts = spread && runs.size() >= MIN_PHASES ? 1 : MIN_PHASES;
    List<Phase> phases = new ArrayList<>();
    for (Run run : runs) {
      Segment r = run.received().timesConjugate(run.sent());
      r.shiftDown(coarse, run.time(), Integer.MAX_VALUE);
      for (int part = 0; part < parts; part++) {
        int from = (int) ((long) part * r.length() / parts);
        int to = (int) ((part + 1L) * r.length() / parts);
        phases.add(new Phase(run.time() + (from + to - 1) / 2.0, r.sum(from, to).getArgument()));
      }
    }
    phases.sort(Comparator.comparingDouble(Phase::time));
    SimpleRegression line = new SimpleRegression();
    double unwrapped = phases.get(0).angle();
    for (Phase phase : phases) {
      unwrapped += Angles.wrap(phase.angle() - unwrapped);
      line.addData(phase.time(), unwrapped);
    }
    return new Frequency(coarse + line.getSlope(), line.getSlopeStdErr());
  }

  private static double periodogramPeak(List<Run> runs, int longest) {
    int size = 4 * Integer.highestOneBit(2 * Math.min(longest, 1 << 16) - 1);
    double[] spectrum = new double[size];
    for (Run run : runs) {
      Segment r = run.received().timesConjugate(run.sent());
      Segment padded = r.range(0, size / 4).range(0, size);
      Fourier.of(size).forward(padded.re(), padded.im());
      for (int k = 0; k < size; k++) {
        spectrum[k] += padded.power(k);
      }
    }
    int peak = 0;
    for (int k = 1; k < size; k++) {
      peak = spectrum[k] > spectrum[peak] ? k : peak;
    }
    double below = Math.sqrt(spectrum[Math.floorMod(peak - 1, size)]);
    double above = Math.sqrt(spectrum[(peak + 1) % size]);
    double curvature = 2 * Math.sqrt(spectrum[peak]) - below - above;
    double vertex = curvature > 0 ? (above - below) / (2 * curvature) : 0;
    return 2 * Math.PI * (Fourier.frequency(peak, size) + vertex) / size;
  }
}
