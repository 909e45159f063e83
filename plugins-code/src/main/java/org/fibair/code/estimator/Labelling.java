package org.fibair.code.estimator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.fibair.api.constellation.LabelledPoints;

/** A constellation's labels, and what each of their bits is good for. Level 0 is the lowest bit. */
final class Labelling {
  /** Points are looked up on a grid this fine, at unit power. */
  private static final double GRID = 1 << 12;

  /** How many points stand for the constellation when its neighbours are counted. */
  private static final int SAMPLES = 256;

  private final LabelledPoints points;
  private final int[] labels;
  private final int[] possible;
  private final Map<Integer, Integer> byLabel = new HashMap<>();
  private final Map<Long, Integer> byPlace = new HashMap<>();

  Labelling(LabelledPoints points) {
    this.points = points;
    labels = IntStream.range(0, points.size()).map(points::label).toArray();
    possible = IntStream.range(0, labels.length).filter(k -> points.probability(k) > 0).toArray();
    for (int point : possible) {
      byLabel.put(labels[point], point);
      byPlace.merge(cell(points.re(point), points.im(point)), point, (one, other) -> -1);
    }
  }

  LabelledPoints points() {
    return points;
  }

  int bits() {
    return points.bits();
  }

  int label(int point) {
    return labels[point];
  }

  /** Returns the points that can be sent. */
  int[] possible() {
    return possible;
  }

  /** Returns the point with a label, or −1 if none that can be sent has it. */
  int point(int label) {
    return byLabel.getOrDefault(label, -1);
  }

  /** Returns the point of a symbol at unit power. */
  int locate(double re, double im) {
    int best = byPlace.getOrDefault(cell(re, im), -1);
    if (best < 0) {
      best = possible[0];
      for (int point : possible) {
        best = distance(point, re, im) < distance(best, re, im) ? point : best;
      }
    }
    return best;
  }

  /** Returns 1 − H(B | the other bits) of a level: 0 if it is uniform whatever they are. */
  double bias(int level) {
    double nats = 0;
    for (int point : possible) {
      int twin = point(labels[point] ^ 1 << level);
      double own = points.probability(point);
      nats += own * Math.log(2 * own / (own + (twin < 0 ? 0 : points.probability(twin))));
    }
    return nats / Math.log(2);
  }

  /** Returns the levels that pass a test, the most reliable first. */
  int[] levels(IntPredicate test) {
    double[] shares = errorShares();
    return IntStream.range(0, bits())
        .filter(test)
        .boxed()
        .sorted(Comparator.comparingDouble(level -> shares[level]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  /** Returns each level's share of the bit errors that mistaking a point for a near one makes. */
  double[] errorShares() {
    double[] shares = new double[bits()];
    double below = 0;
    int drawn = 0;
    for (int point : possible) {
      below += points.probability(point);
      int draws = (int) Math.round(below * SAMPLES) - drawn;
      drawn += draws;
      if (draws > 0) {
        addConfusions(point, draws, shares);
      }
    }
    double total = Arrays.stream(shares).sum();
    return Arrays.stream(shares).map(share -> total > 0 ? share / total : 0).toArray();
  }

  private void addConfusions(int point, double weight, double[] shares) {
    double[] distances = new double[possible.length];
    Arrays.setAll(distances, k -> distance(possible[k], points.re(point), points.im(point)));
    double nearest = Arrays.stream(distances).filter(distance -> distance > 0).min().orElse(1);
    for (int k = 0; k < possible.length; k++) {
      int wrong = labels[point] ^ labels[possible[k]];
      for (int level = 0; distances[k] < 3 * nearest && level < shares.length; level++) {
        shares[level] += (wrong >>> level & 1) * weight * Math.exp(-3 * distances[k] / nearest);
      }
    }
  }

  private double distance(int point, double re, double im) {
    double across = points.re(point) - re;
    double up = points.im(point) - im;
    return across * across + up * up;
  }

  private static long cell(double re, double im) {
    return Math.round(re * GRID) * 0x9E3779B97F4A7C15L + Math.round(im * GRID);
  }
}
