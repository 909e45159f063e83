package org.fibair.capture.frontend;

import java.util.Arrays;
import org.fibair.io.signal.Signal;

/** The part of a record that holds a signal, without its DC offsets and its wild samples. */
final class RawSamples {
  /** In rms values. Gaussian samples pass it once in 10¹¹. */
  private static final double WILD = 7;

  /** Samples whose power is below this share of the usual one are silence. */
  private static final double SILENT = 0.3;

  private static final int SYMBOLS_PER_LEVEL = 128;

  /** The mean and the power about it of one stream's samples, those beyond a limit left out. */
  record Moments(double re, double im, double powerRe, double powerIm, int wild) {
    double power() {
      return powerRe + powerIm;
    }

    boolean isWild(double sampleRe, double sampleIm) {
      double offRe = sampleRe - re;
      double offIm = sampleIm - im;
      return offRe * offRe + offIm * offIm > WILD * WILD * power();
    }
  }

  private final Signal record;
  private final Moments[] levels;
  private int start;
  private int end;

  RawSamples(Signal record, double ratio) {
    this.record = record;
    end = record.length();
    levels = new Moments[record.streams()];
    Arrays.setAll(levels, this::level);
    trimSilence((int) Math.ceil(SYMBOLS_PER_LEVEL * ratio));
    if (end - start < record.length()) {
      Arrays.setAll(levels, this::level);
    }
  }

  int streams() {
    return levels.length;
  }

  int start() {
    return start;
  }

  int end() {
    return end;
  }

  /** Returns the number of samples in the record, silence included. */
  int length() {
    return record.length();
  }

  Moments levelOf(int stream) {
    return levels[stream];
  }

  /** Returns (I, Q) pairs, with zeros beyond the record's ends. */
  double[] read(int stream, long from, int count) {
    Moments level = levels[stream];
    double[] pairs = new double[2 * count];
    for (long t = Math.max(0, from); t < Math.min(record.length(), from + count); t++) {
      double re = record.re(0, stream, (int) t);
      double im = record.im(0, stream, (int) t);
      if (!level.isWild(re, im)) {
        pairs[2 * (int) (t - from)] = re - level.re();
        pairs[2 * (int) (t - from) + 1] = im - level.im();
      }
    }
    return pairs;
  }

  private Moments level(int stream) {
    Moments level = new Moments(0, 0, Double.POSITIVE_INFINITY, 0, -1);
    for (int round = 0; round < 6; round++) {
      Moments next = within(stream, level);
      if (round > 0 && next.wild() == level.wild()) {
        return next;
      }
      level = next;
    }
    return level;
  }

  private Moments within(int stream, Moments rough) {
    double sumRe = 0;
    double sumIm = 0;
    double energyRe = 0;
    double energyIm = 0;
    int count = 0;
    for (int t = start; t < end; t++) {
      double re = record.re(0, stream, t);
      double im = record.im(0, stream, t);
      if (!rough.isWild(re, im)) {
        sumRe += re - rough.re();
        sumIm += im - rough.im();
        energyRe += (re - rough.re()) * (re - rough.re());
        energyIm += (im - rough.im()) * (im - rough.im());
        count++;
      }
    }
    double meanRe = sumRe / count;
    double meanIm = sumIm / count;
    return new Moments(
        rough.re() + meanRe,
        rough.im() + meanIm,
        Math.max(0, energyRe / count - meanRe * meanRe),
        Math.max(0, energyIm / count - meanIm * meanIm),
        end - start - count);
  }

  /** Drops the silence before and after a burst. */
  private void trimSilence(int size) {
    double[] powers = new double[record.length() / size];
    if (powers.length < 4) {
      return;
    }
    for (int b = 0; b < powers.length; b++) {
      for (int s = 0; s < streams(); s++) {
        double[] pairs = read(s, (long) b * size, size);
        double[] sums = new double[2];
        for (int i = 0; i < pairs.length; i++) {
          powers[b] += pairs[i] * pairs[i];
          sums[i % 2] += pairs[i];
        }
        powers[b] -= (sums[0] * sums[0] + sums[1] * sums[1]) / size;
      }
    }
    double[] sorted = powers.clone();
    Arrays.sort(sorted);
    double limit = SILENT * sorted[sorted.length * 9 / 10];
    int first = 0;
    int last = powers.length - 1;
    while (powers[first] < limit) {
      first++;
    }
    while (powers[last] < limit) {
      last--;
    }
    // The blocks next to the silence may be partly silent.
    start = first == 0 ? 0 : (first + 1) * size;
    end = Math.max(start, last == powers.length - 1 ? record.length() : last * size);
  }
}
