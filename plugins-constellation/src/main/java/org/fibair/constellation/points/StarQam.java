package org.fibair.constellation.points;

import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.constellation.rings.RayleighRings;

/**
 * x = r_ℓ exp(j2πk/K), with the radii and probabilities of URR and K equally likely phases. One
 * ring is PSK. If both counts are powers of two, the label is the ring's Gray code followed by the
 * phase's.
 */
final class StarQam {
  private StarQam() {}

  static Points of(int rings, int phases) {
    Rings amplitudes = RayleighRings.unidistant(rings);
    int size = rings * phases;
    double[] re = new double[size];
    double[] im = new double[size];
    double[] weights = new double[size];
    int[] labels = new int[size];
    for (int point = 0; point < size; point++) {
      int ring = point / phases;
      int phase = point % phases;
      double angle = 2 * Math.PI * phase / phases;
      re[point] = amplitudes.radius(ring) * StrictMath.cos(angle);
      im[point] = amplitudes.radius(ring) * StrictMath.sin(angle);
      weights[point] = amplitudes.probability(ring);
      labels[point] = Gray.code(ring) * phases + Gray.code(phase);
    }
    return Integer.bitCount(size) == 1
        ? PointSet.labelled(re, im, weights, Integer.numberOfTrailingZeros(size), labels)
        : PointSet.of(re, im, weights);
  }
}
