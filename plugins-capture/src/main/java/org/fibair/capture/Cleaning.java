package org.fibair.capture;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import org.fibair.io.signal.Signal;

/**
 * Received values without a gross offset, such as that of unsigned integers, and with wild samples
 * set to zero. Both are found from the received values alone.
 *
 * @param wild how many samples were set to zero
 */
record Cleaning(Signal signal, long wild) {
  /** In units of the magnitude that 95% stay below: six times the rms of Gaussian values. */
  private static final double WILD = 3.5;

  private static final int INSPECTED = 1 << 13;

  /** Standard errors from which a mean is an offset. */
  private static final double SIGNIFICANT = 6;

  /** The middle of some values, and the distance from it beyond which one is wild. */
  private record Bulk(double re, double im, double limit) {}

  static Cleaning of(Signal signal, int perSymbol) {
    int streams = signal.streams();
    Bulk[] bulks = new Bulk[signal.records() * streams];
    BitSet[] blank = new BitSet[bulks.length];
    long wild = 0;
    boolean offset = false;
    for (int lane = 0; lane < bulks.length; lane++) {
      int record = lane / streams;
      int stream = lane % streams;
      Segment sample = sample(signal, record, stream);
      Bulk bulk = bulk(sample, Math.min(sample.length(), signal.length() / perSymbol));
      blank[lane] = new BitSet();
      for (int i = 0; i < signal.length(); i++) {
        double re = signal.re(record, stream, i) - bulk.re;
        double im = signal.im(record, stream, i) - bulk.im;
        if (re * re + im * im > bulk.limit * bulk.limit) {
          blank[lane].set(i);
        }
      }
      bulks[lane] = bulk;
      wild += blank[lane].cardinality();
      offset |= bulk.re != 0 || bulk.im != 0;
    }
    if (wild == 0 && !offset) {
      return new Cleaning(signal, 0);
    }
    return new Cleaning(
        signal.view(
            signal.shape(),
            (r, s, i) ->
                blank[r * streams + s].get(i) ? 0 : signal.re(r, s, i) - bulks[r * streams + s].re,
            signal.isComplex()
                ? (r, s, i) ->
                    blank[r * streams + s].get(i)
                        ? 0
                        : signal.im(r, s, i) - bulks[r * streams + s].im
                : null),
        wild);
  }

  /** Does the same to a short segment, in place. */
  static Segment clean(Segment values) {
    Bulk bulk = bulk(values, Integer.MAX_VALUE);
    for (int i = 0; i < values.length(); i++) {
      values.re()[i] -= bulk.re;
      values.im()[i] -= bulk.im;
      if (values.power(i) > bulk.limit * bulk.limit) {
        values.multiply(i, 0, 0);
      }
    }
    return values;
  }

  /** Picks at random, so as not to beat with pilots or with the samples of a symbol. */
  private static Segment sample(Signal signal, int record, int stream) {
    if (signal.length() <= INSPECTED) {
      return Segment.of(signal, record, stream, 0, signal.length());
    }
    Segment sample = Segment.zeros(INSPECTED);
    int[] places = new SplittableRandom(0).ints(INSPECTED, 0, signal.length()).toArray();
    Arrays.setAll(sample.re(), i -> signal.re(record, stream, places[i]));
    Arrays.setAll(sample.im(), i -> signal.im(record, stream, places[i]));
    return sample;
  }

  private static Bulk bulk(Segment values, int independent) {
    double medianRe = quantile(values.re().clone(), 0.5);
    double medianIm = quantile(values.im().clone(), 0.5);
    double[] distances = distances(values, medianRe, medianIm);
    double limit = limit(distances.clone());
    double re = 0;
    double im = 0;
    double power = 0;
    int count = 0;
    for (int i = 0; i < values.length(); i++) {
      if (distances[i] <= limit) {
        re += values.re()[i];
        im += values.im()[i];
        power += values.power(i);
        count++;
      }
    }
    double mean = (re * re + im * im) / count / count;
    boolean offset = mean * independent > SIGNIFICANT * SIGNIFICANT * (power / count - mean);
    re = offset ? re / count : 0;
    im = offset ? im / count : 0;
    return new Bulk(re, im, limit(distances(values, re, im)));
  }

  private static double[] distances(Segment values, double re, double im) {
    double[] distances = new double[values.length()];
    Arrays.setAll(
        distances, i -> Math.sqrt(square(values.re()[i] - re) + square(values.im()[i] - im)));
    return distances;
  }

  private static double square(double value) {
    return value * value;
  }

  private static double limit(double[] distances) {
    double usual = quantile(distances, 0.95);
    return usual > 0 ? WILD * usual : Double.POSITIVE_INFINITY;
  }

  private static double quantile(double[] values, double share) {
    Arrays.sort(values);
    return values[(int) (share * (values.length - 1))];
  }
}
