package org.fibair.equalizer.linear;

import java.util.Arrays;
import java.util.List;
import org.fibair.api.Samples;
import org.fibair.numerics.Fourier;

/**
 * Turns samples into rails of zero mean and unit power, and blanks wild samples, which a filter
 * would spread over their neighbours.
 *
 * <p>At one sample per symbol it adds the sinc-interpolated values between the samples. They hold
 * nothing new, but with sinc pulses a delay by part of a symbol, as in PMD, has taps that fall only
 * as 1/n at one sample per symbol, and needs a handful at two.
 */
final class InputStage {
  /** A sample is wild at this many times the distance from the centre that 99% stay within. */
  private static final double WILD = 3;

  /** Symbols on either side of a piece of a record that the interpolation reads. */
  private static final int INTERPOLATION_MARGIN = 512;

  private static final int SURVEYED = 1 << 15;

  private record Level(double re, double im, double deviation, double limit) {
    boolean isWild(double sampleRe, double sampleIm) {
      return square(sampleRe - re) + square(sampleIm - im) > limit * limit;
    }
  }

  private final RailLayout layout;
  private final Level[] levels;

  InputStage(RailLayout layout, List<Samples> training) {
    this.layout = layout;
    levels = new Level[layout.streams()];
    Arrays.setAll(levels, stream -> level(training, stream));
  }

  RailLayout layout() {
    return layout;
  }

  /** Returns what a stream's samples are divided by. */
  double scale(int stream) {
    return levels[stream].deviation();
  }

  int countWild(Samples samples, int symbols) {
    int count = 0;
    for (int s = 0; s < levels.length; s++) {
      for (int i = 0; i < symbols * samples.perSymbol(); i++) {
        count += levels[s].isWild(samples.re(s, i), samples.im(s, i)) ? 1 : 0;
      }
    }
    return count;
  }

  /**
   * Returns the rails of the first {@code phases} phases, for {@code count} symbols from one on.
   */
  double[][] rails(Samples samples, int phases, int from, int count) {
    double[][] rails = new double[phases * layout.outputs()][];
    for (int phase = 0; phase < phases; phase++) {
      for (int s = 0; s < layout.streams(); s++) {
        double[][] parts =
            phase < layout.givenPhases()
                ? read(samples, s, phase, from, count)
                : halfway(samples, s, from, count);
        System.arraycopy(parts, 0, rails, layout.rail(phase, s, 0), layout.parts());
      }
    }
    return rails;
  }

  private double[][] read(Samples samples, int stream, int phase, int from, int count) {
    Level level = levels[stream];
    double[][] parts = new double[2][count];
    for (int i = 0; i < count; i++) {
      int index = (from + i) * samples.perSymbol() + phase;
      double re = samples.re(stream, index);
      double im = samples.im(stream, index);
      if (!level.isWild(re, im)) {
        parts[0][i] = (re - level.re()) / level.deviation();
        parts[1][i] = (im - level.im()) / level.deviation();
      }
    }
    return parts;
  }

  private double[][] halfway(Samples samples, int stream, int from, int count) {
    int first = samples.isPeriodic() ? 0 : from - INTERPOLATION_MARGIN;
    int size =
        samples.isPeriodic()
            ? samples.symbols()
            : Integer.highestOneBit(2 * (count + 2 * INTERPOLATION_MARGIN) - 1);
    double[][] values = read(samples, stream, 0, first, size);
    double[] re = values[0];
    double[] im = values[1];
    Fourier.of(size).forward(re, im);
    for (int k = 0; k < size; k++) {
      double angle = Math.PI * Fourier.frequency(k, size) / size;
      double cos = Math.cos(angle);
      double sin = Math.sin(angle);
      double turned = re[k] * cos - im[k] * sin;
      im[k] = re[k] * sin + im[k] * cos;
      re[k] = turned;
    }
    Fourier.of(size).inverse(re, im);
    double[][] parts = new double[2][count];
    Arrays.setAll(parts[0], i -> re[Math.floorMod(from + i - first, size)]);
    Arrays.setAll(parts[1], i -> im[Math.floorMod(from + i - first, size)]);
    return parts;
  }

  /** Finds the limit around the median, and then mean and power of the samples within it. */
  private Level level(List<Samples> training, int stream) {
    int length = training.get(0).symbols() * layout.givenPhases();
    int each = Math.min(length, Math.max(1, SURVEYED / training.size()));
    double[] re = new double[each * training.size()];
    double[] im = new double[re.length];
    Arrays.setAll(re, i -> training.get(i / each).re(stream, i % each));
    Arrays.setAll(im, i -> training.get(i / each).im(stream, i % each));
    double centreRe = quantile(re, 0.5);
    double centreIm = quantile(im, 0.5);
    double[] distances = new double[re.length];
    Arrays.setAll(distances, i -> square(re[i] - centreRe) + square(im[i] - centreIm));
    double limit = WILD * Math.sqrt(quantile(distances, 0.99));
    Level rough = new Level(centreRe, centreIm, 1, limit > 0 ? limit : Double.POSITIVE_INFINITY);

    double sumRe = 0;
    double sumIm = 0;
    double energy = 0;
    long count = 0;
    for (Samples samples : training) {
      int end = Math.min(samples.symbols(), TrainingSet.MAX_SYMBOLS) * layout.givenPhases();
      for (int i = 0; i < end; i++) {
        if (!rough.isWild(samples.re(stream, i), samples.im(stream, i))) {
          double offRe = samples.re(stream, i) - centreRe;
          double offIm = samples.im(stream, i) - centreIm;
          sumRe += offRe;
          sumIm += offIm;
          energy += offRe * offRe + offIm * offIm;
          count++;
        }
      }
    }
    double variance = energy / count - square(sumRe / count) - square(sumIm / count);
    return new Level(
        centreRe + sumRe / count,
        centreIm + sumIm / count,
        variance > 0 ? Math.sqrt(variance / layout.parts()) : 1,
        rough.limit());
  }

  static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * (sorted.length - 1))];
  }

  private static double square(double value) {
    return value * value;
  }
}
