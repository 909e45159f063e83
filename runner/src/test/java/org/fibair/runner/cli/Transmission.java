package org.fibair.runner.cli;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Symbols of unit power behind white noise, whose rate is computed here without Fibair. */
final class Transmission {
  enum Format {
    OOK(2, 1, 0),
    PAM4(4, 1, 0),
    PAM8(8, 1, 0),
    QPSK(2, 2, 0),
    QAM16(4, 4, 0),
    QAM64(8, 8, 0),
    SHAPED64(8, 8, 0.03),
    GAUSSIAN(0, 0, 0);

    final int columns;
    final int rows;
    private final double shaping;

    Format(int columns, int rows, double shaping) {
      this.columns = columns;
      this.rows = rows;
      this.shaping = shaping;
    }

    int size() {
      return columns * rows;
    }

    boolean isReal() {
      return rows == 1;
    }
  }

  final Format format;
  final Complex[] points;

  /** By stream and symbol of the pattern. */
  final int[][] numbers;

  final Complex[][] sent;

  /** By stream and received symbol. */
  final Complex[][] received;

  private final double[] probabilities;
  private final double noise;
  private final int pilotPeriod;

  /**
   * Sends a pattern, again and again if it is short.
   *
   * @param pilotPeriod the last symbol of so many is a QPSK pilot; 0 for none
   */
  Transmission(
      Format format,
      double snrDb,
      int streams,
      int pattern,
      int length,
      int pilotPeriod,
      SplittableRandom random) {
    this.format = format;
    this.pilotPeriod = pilotPeriod;
    noise = Math.pow(10, -snrDb / 10);
    points = new Complex[format.size()];
    Arrays.setAll(
        points,
        k ->
            new Complex(
                2 * (k / format.rows) - format.columns + 1,
                2 * (k % format.rows) - format.rows + 1));
    probabilities =
        Arrays.stream(points).mapToDouble(p -> Math.exp(-format.shaping * power(p))).toArray();
    double total = Arrays.stream(probabilities).sum();
    Arrays.setAll(probabilities, k -> probabilities[k] / total);
    double mean =
        IntStream.range(0, points.length)
            .mapToDouble(k -> probabilities[k] * power(points[k]))
            .sum();
    Arrays.setAll(points, k -> points[k].divide(Math.sqrt(mean)));
    numbers = new int[streams][pattern];
    sent = new Complex[streams][pattern];
    received = new Complex[streams][length];
    for (int s = 0; s < streams; s++) {
      for (int i = 0; i < pattern; i++) {
        numbers[s][i] = draw(random);
        sent[s][i] = points.length == 0 ? gaussian(1, random) : points[numbers[s][i]];
        if (isPilot(i)) {
          sent[s][i] =
              new Complex(random.nextBoolean() ? 1 : -1, random.nextBoolean() ? 1 : -1)
                  .multiply(Math.sqrt(0.5));
        }
      }
      for (int i = 0; i < length; i++) {
        received[s][i] = sent[s][i % pattern].add(gaussian(noise, random));
      }
    }
  }

  Complex gaussian(double power, SplittableRandom random) {
    return format.isReal()
        ? new Complex(random.nextGaussian() * Math.sqrt(power))
        : new Complex(random.nextGaussian(), random.nextGaussian()).multiply(Math.sqrt(power / 2));
  }

  /** Returns the lesser of the capacity and the payload's entropy. */
  double limit() {
    double capacity = (format.isReal() ? 0.5 : 1) * Math.log(1 + 1 / noise);
    double entropy = Arrays.stream(probabilities).map(p -> -p * Math.log(p)).sum();
    double payload = pilotPeriod == 0 ? 1 : 1 - 1.0 / pilotPeriod;
    return payload * (points.length == 0 ? capacity : Math.min(capacity, entropy)) / Math.log(2);
  }

  /** Returns the mean of log₂ p(y|x) / p(y) over the record, where a pilot counts nothing. */
  double rate() {
    double width = format.isReal() ? 2 * noise : noise;
    double sum = 0;
    for (int s = 0; s < sent.length; s++) {
      for (int i = 0; i < received[s].length; i++) {
        Complex y = received[s][i];
        double mixture =
            points.length == 0 ? noise / (1 + noise) * Math.exp(-power(y) / (1 + noise)) : 0;
        for (int k = 0; k < points.length; k++) {
          mixture += probabilities[k] * Math.exp(-power(y.subtract(points[k])) / width);
        }
        sum -=
            isPilot(i)
                ? 0
                : power(y.subtract(sent[s][i % sent[s].length])) / width + Math.log(mixture);
      }
    }
    return sum / Math.log(2) / sent.length / received[0].length;
  }

  private boolean isPilot(int index) {
    return pilotPeriod > 0 && index % pilotPeriod == pilotPeriod - 1;
  }

  private int draw(SplittableRandom random) {
    int k = 0;
    for (double u = random.nextDouble(); k < points.length - 1 && u > probabilities[k]; k++) {
      u -= probabilities[k];
    }
    return k;
  }

  private static double power(Complex value) {
    return value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary();
  }
}
