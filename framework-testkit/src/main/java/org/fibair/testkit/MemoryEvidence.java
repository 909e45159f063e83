package org.fibair.testkit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;

/**
 * Lower bounds on a rate loss, from samples alone. The loss is the divergence D(P‖Q) of the source
 * P from independent symbols Q, per symbol. A statistic of a window of symbols can only show less
 * of it, and for any function f of that statistic D ≥ E_P f − ln E_Q exp f (Donsker and Varadhan).
 *
 * <p>f is the logarithm of the ratio of two histograms on half of the sequences, and the means are
 * taken on the other half. Memory that none of the statistics shows goes unnoticed.
 */
final class MemoryEvidence {
  /** Windows that each half must have. */
  private static final int LEAST_WINDOWS = 128;

  /** A rate loss in bit per symbol that the source has at least, and what shows it. */
  record Finding(double rateLoss, String statistic) {}

  private enum Statistic {
    /** In steps of an eighth of a Gaussian input's standard deviation. */
    ENERGY,
    /** The sum of x times the conjugate of the symbol before it, in like steps. */
    CORRELATION,
    /** How often each |I| and |Q| occurs. */
    COMPOSITION,
    /** All of them, in their order. */
    VALUES
  }

  private MemoryEvidence() {}

  static Finding strongest(Link link, int period, List<Symbols> sent, List<Symbols> independent) {
    Finding best = new Finding(0, "nothing");
    int longest = link.length() * sent.size() / 2 / LEAST_WINDOWS;
    int[] lengths = IntStream.of(1, 2, 8, 32, 128, period).filter(n -> n > 0).distinct().toArray();
    for (int streams : IntStream.of(1, link.polarizations(), link.streams()).distinct().toArray()) {
      for (int length : lengths) {
        for (Statistic statistic : Statistic.values()) {
          Window window = new Window(link, streams, length, statistic);
          if (length * streams <= longest * link.streams()
              && (statistic != Statistic.VALUES || length * streams <= 4)
              && (statistic != Statistic.CORRELATION || length >= 8)) {
            double nats = divergence(window.keys(sent), window.keys(independent));
            int windows = link.length() / length;
            double covered = (double) windows / link.length() / streams;
            if (nats * covered / Inputs.LN_2 > best.rateLoss) {
              best = new Finding(nats * covered / Inputs.LN_2, window.toString());
            }
          }
        }
      }
    }
    return best;
  }

  /** Takes the statistic's values by sequence, then window. */
  private static double divergence(long[][] p, long[][] q) {
    int half = p.length / 2;
    Map<Long, int[]> counts = new HashMap<>();
    for (int i = 0; i < half; i++) {
      for (int side = 0; side < 2; side++) {
        for (long key : (side == 0 ? p : q)[i]) {
          counts.computeIfAbsent(key, unused -> new int[2])[side]++;
        }
      }
    }
    double[] logs = new double[p.length - half];
    double[] ratios = new double[logs.length];
    for (int i = 0; i < logs.length; i++) {
      for (int w = 0; w < p[0].length; w++) {
        logs[i] += Math.log(ratio(counts, p[half + i][w])) / p[0].length;
        ratios[i] += ratio(counts, q[half + i][w]) / p[0].length;
      }
    }
    // A large ratio that Q happened never to meet must not pass for one that it cannot meet.
    double largest =
        counts.keySet().stream().mapToDouble(key -> ratio(counts, key)).max().orElse(1);
    double unseen = 2 * Sample.SIGMAS * largest / logs.length / p[0].length;
    return bound(logs, -1) - Math.log(bound(ratios, 1) + unseen);
  }

  private static double ratio(Map<Long, int[]> counts, long key) {
    int[] count = counts.get(key);
    return count == null ? 1 : (count[0] + 1.0) / (count[1] + 1.0);
  }

  /** Returns what the mean of independent values is surely above (side −1) or below (side 1). */
  private static double bound(double[] values, int side) {
    double mean = Arrays.stream(values).sum() / values.length;
    double scatter = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
    return mean + side * Sample.SIGMAS * Math.sqrt(scatter / (values.length - 1) / values.length);
  }

  private record Window(Link link, int streams, int length, Statistic statistic) {
    long[][] keys(List<Symbols> sequences) {
      int times = link.length() / length;
      long[][] keys = new long[sequences.size()][times * (link.streams() / streams)];
      for (int i = 0; i < keys.length; i++) {
        for (int w = 0; w < keys[i].length; w++) {
          keys[i][w] = key(sequences.get(i), w / times * streams, w % times * length);
        }
      }
      return keys;
    }

    private long key(Symbols x, int firstStream, int start) {
      double sum = 0;
      long hash = 0;
      for (int s = firstStream; s < firstStream + streams; s++) {
        double power = link.power(s);
        double scale = 64 / Math.sqrt(power);
        for (int t = start; t < start + length; t++) {
          switch (statistic) {
            case ENERGY -> sum += x.power(s, t) / power;
            case CORRELATION -> {
              int before = t == start ? start + length - 1 : t - 1;
              sum += (x.re(s, t) * x.re(s, before) + x.im(s, t) * x.im(s, before)) / power;
            }
            case COMPOSITION ->
                hash +=
                    mix((long) Math.abs(scale * x.re(s, t)))
                        + mix((long) Math.abs(scale * x.im(s, t)));
            case VALUES ->
                hash =
                    mix(
                        mix(hash + Math.round(scale * x.re(s, t)))
                            + Math.round(scale * x.im(s, t)));
          }
        }
      }
      return hash + Math.round(8 * sum / Math.sqrt((double) length * streams));
    }

    private static long mix(long value) {
      long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
      return (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L;
    }

    @Override
    public String toString() {
      String name = statistic.name().toLowerCase(Locale.ROOT);
      return "the %s of %s symbols in %s streams".formatted(name, length, streams);
    }
  }
}
