package org.fibair.constellation.gaussian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;

class GaussianTest {
  @Test
  void everyProjectionIsNormalWithHalfThePower() {
    double[] re = new double[20_000];
    double[] im = new double[re.length];
    new Gaussian().sample(2e-4, new SplittableRandom(1), re, im);
    for (double angle : new double[] {0, 0.4, Math.PI / 4, Math.PI / 2}) {
      double[] projection = new double[re.length];
      for (int i = 0; i < re.length; i++) {
        projection[i] = re[i] * Math.cos(angle) + im[i] * Math.sin(angle);
      }
      double distance =
          new KolmogorovSmirnovTest()
              .kolmogorovSmirnovStatistic(new NormalDistribution(0, 0.01), projection);
      // The 0.1% point of Kolmogorov's distribution.
      assertThat(distance * Math.sqrt(re.length)).isCloseTo(0, within(1.95));
    }
  }
}
