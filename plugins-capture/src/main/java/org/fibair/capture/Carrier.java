package org.fibair.capture;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.fibair.numerics.Angles;
import org.fibair.numerics.Fourier;

/**
 * The law y[t] = gain · exp(j(rotation + omega · t)) · x + noise, where t is the received index.
 *
 * @param gain received over sent amplitude
 * @param rotation in rad
 * @param omega the frequency offset in rad per symbol
 */
record Carrier(double gain, double rotation, double omega) {

  /** Sent symbols, what arrived of them, and the index at which the first arrived. */
  record Run(int time, Samples sent, Samples received) {}

  private record Phase(double time, double angle) {}

  /** Symbols over which the phase is taken to stand still. */
  static final int WINDOW = 32;

  /**
   * Phase noise alone also shows a slope. Removing that one would add an error to the test data, so
   * an offset counts only from this many standard errors.
   */
  private static final double SIGNIFICANT = 6;

  private static final int MIN_PHASES = 6;

  static Carrier fit(List<Run> runs) {
    double omega = frequency(runs);
    Complex sum = Complex.ZERO;
    List<Run> still = new ArrayList<>();
    for (Run run : runs) {
      Samples received = run.received().range(0, run.received().length());
      received.shiftDown(omega, run.time(), Integer.MAX_VALUE);
      sum = sum.add(received.timesConjugate(run.sent()).sum(0, received.length()));
      still.add(new Run(run.time(), run.sent(), received));
    }
    return new Carrier(gain(still), sum.getArgument(), omega);
  }

  /** Undoes the law on values received from an index on, in a record of some length. */
  void remove(Samples received, int time, int recordLength) {
    received.shiftDown(omega, time, recordLength);
    received.multiply(ComplexUtils.polar2Complex(1 / gain, -rotation));
  }

  /**
   * With r = y x*, gain² = Σ r[i] r*[k] / Σ |x[i]|² |x[k]|² over all pairs i ≠ k within short
   * windows. Neither noise nor a slowly wandering phase biases this.
   */
  static double gain(List<Run> runs) {
    double products = 0;
    double powers = 0;
    for (Run run : runs) {
      Samples r = run.received().timesConjugate(run.sent());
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
  private static double frequency(List<Run> runs) {
    int longest = runs.stream().mapToInt(run -> run.sent().length()).max().orElseThrow();
    double coarse = periodogramPeak(runs, longest);
    boolean spread =
        runs.stream().anyMatch(run -> Math.abs(run.time() - runs.get(0).time()) >= longest);
    int parts = spread && runs.size() >= MIN_PHASES ? 1 : MIN_PHASES;
    List<Phase> phases = new ArrayList<>();
    for (Run run : runs) {
      Samples r = run.received().timesConjugate(run.sent());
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
    double omega = coarse + line.getSlope();
    // The floor keeps rounding errors of noise-free data from counting as an offset.
    return Math.abs(omega) > SIGNIFICANT * line.getSlopeStdErr() + 1e-14 ? omega : 0;
  }

  private static double periodogramPeak(List<Run> runs, int longest) {
    int size = 4 * Integer.highestOneBit(2 * Math.min(longest, 1 << 16) - 1);
    double[] spectrum = new double[size];
    for (Run run : runs) {
      Samples r = run.received().timesConjugate(run.sent());
      Samples padded = r.range(0, size / 4).range(0, size);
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
