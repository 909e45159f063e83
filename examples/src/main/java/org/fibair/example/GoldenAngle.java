package org.fibair.example;

import java.util.Arrays;
import org.fibair.api.constellation.Points;

/**
 * The N equally likely points x_n ∝ √(−ln(1 − (n + ½)/N)) exp(j n π(3 − √5)). The magnitudes are
 * the quantiles of a Gaussian's, and the golden angle spreads the phases evenly.
 */
final class GoldenAngle implements Points {
  private static final double GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

  private final double[] re;
  private final double[] im;

  GoldenAngle(int size) {
    double[] powers = new double[size];
    Arrays.setAll(powers, n -> -Math.log1p(-(n + 0.5) / size));
    double mean = Arrays.stream(powers).sum() / size;
    re = new double[size];
    im = new double[size];
    Arrays.setAll(re, n -> Math.sqrt(powers[n] / mean) * Math.cos(n * GOLDEN_ANGLE));
    Arrays.setAll(im, n -> Math.sqrt(powers[n] / mean) * Math.sin(n * GOLDEN_ANGLE));
  }

  @Override
  public int size() {
    return re.length;
  }

  @Override
  public double re(int point) {
    return re[point];
  }

  @Override
  public double im(int point) {
    return im[point];
  }

  @Override
  public double probability(int point) {
    return 1.0 / size();
  }
}
