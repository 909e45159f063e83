package org.fibair.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossPhaseModesTest {
  private final Random random = new Random(3);
  private final Band band = new Band(3, 7);
  private final CrossPhaseModes modes =
      new CrossPhaseModes(band, 3, new double[] {1, 3, 2}, new double[] {0, -4, -9});
  private final double[] z = gaussian(2 * band.lines());
  private final double[][] c =
      IntStream.range(0, 9).mapToObj(field -> gaussian(2 * modes.bins())).toArray(double[][]::new);

  private double[] gaussian(int count) {
    return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  @Test
  void theTransformsGiveTheSumOverPairsOfLines() {
    double[] expected = new double[z.length];
    double[] k = new double[18];
    for (int to = 0; to < band.lines(); to++) {
      for (int from = 0; from < band.lines(); from++) {
        int bin = Math.abs(to - from);
        modes.couplings(to, from, k);
        for (int field = 0; bin < modes.bins() && field < 9; field++) {
          double cRe = c[field][2 * bin] * (bin == 0 ? Math.sqrt(2) : 1);
          double cIm = c[field][2 * bin + 1] * Integer.signum(to - from);
          double re = cRe * k[field] - cIm * k[9 + field];
          double im = cRe * k[9 + field] + cIm * k[field];
          expected[2 * to] += re * z[2 * from] - im * z[2 * from + 1];
          expected[2 * to + 1] += re * z[2 * from + 1] + im * z[2 * from];
        }
      }
    }
    assertThat(modes.on(z).apply(c)).containsExactly(expected, within(1e-10));
  }

  @Test
  void theAdjointIsTheTranspose() {
    double[] r = gaussian(z.length);
    double[][] b = modes.on(z).adjoint(r);
    assertThat(IntStream.range(0, 9).mapToDouble(field -> dot(b[field], c[field])).sum())
        .isCloseTo(dot(modes.on(z).apply(c), r), within(1e-9));
  }

  @Test
  void aToneOnOneSubcarrierIsOneLine() {
    double[][] re = new double[3][7];
    double[][] im = new double[3][7];
    Arrays.setAll(re[2], t -> Math.cos(2 * Math.PI * t / 7));
    Arrays.setAll(im[2], t -> -Math.sin(2 * Math.PI * t / 7));
    double[] expected = new double[42];
    expected[2 * 16] = Math.sqrt(7);
    assertThat(band.spectrum(re, im)).containsExactly(expected, within(1e-12));
    band.symbols(z, re, im);
    assertThat(band.spectrum(re, im)).containsExactly(z, within(1e-12));
  }
}
