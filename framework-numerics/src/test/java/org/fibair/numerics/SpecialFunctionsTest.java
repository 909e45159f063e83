package org.fibair.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialFunctionsTest {
  /** The values are from scipy.special.ive, on both sides of each change of series. */
  @ParameterizedTest
  @CsvSource({
    "0.001, -0.0009997500000155939, 0.9995000000625",
    "1.9, -1.1449395252344936, 0.31935093527766967",
    "2, -1.1760064585170438, 0.30222534203599194",
    "6.9, -1.8650038788500447, 0.07560210834474346",
    "7, -1.8725070849171512, 0.07446778920584773",
    "17.9, -2.35414811228408, 0.02834704303163693",
    "18, -2.356974805679912, 0.028187126681983754",
    "49, -2.8622710592540805, 0.010257241155292474",
    "51, -2.882375833509921, 0.009852952441051999",
    "199, -3.564961218293663, 0.0025157352876173933",
    "201, -3.5699675416155046, 0.002490671685739909",
    "1500, -4.575465365619402, 0.0003333889259644618",
    "1000000.0, -7.826693687186747, 5.000001250810016e-07",
  })
  void besselFunctionsMatchScipy(double x, double logScaled, double circularVariance) {
    assertThat(Bessel.logScaledI0(x)).isCloseTo(logScaled, within(1e-12));
    assertThat(Math.log(Bessel.scaledI0(x))).isCloseTo(logScaled, within(1e-12));
    assertThat(Bessel.logI0(x)).isCloseTo(logScaled + x, within(1e-12 * (1 + x)));
    assertThat(Bessel.circularVariance(x)).isCloseTo(circularVariance, within(1e-12));
  }

  @Test
  void anglesMatchAtan2() {
    SplittableRandom random = new SplittableRandom(1);
    double worst = 0;
    for (int k = 0; k < 100_000; k++) {
      double re = k % 7 == 0 ? k % 3 - 1 : random.nextGaussian();
      double im = k % 5 == 0 ? k % 4 - 1 : random.nextGaussian();
      worst = Math.max(worst, Math.abs(Angles.of(re, im) - Math.atan2(im, re)));
    }
    assertThat(worst).isLessThan(1e-15);
  }

  @Test
  void wrappingRemovesWholeTurns() {
    assertThat(Angles.wrap(0.25 - 14 * Math.PI)).isCloseTo(0.25, within(1e-13));
    assertThat(Angles.wrap(Math.PI + 0.1)).isCloseTo(0.1 - Math.PI, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.5, 2.99, 3.01, 40})
  void theWrappedNormalIsTheSumOverAllTurns(double variance) {
    for (double angle = -7; angle < 7; angle += 0.37) {
      double sum = 0;
      for (int turn = -20; turn <= 20; turn++) {
        double e = angle + 2 * Math.PI * turn;
        sum += Math.exp(-e * e / 2 / variance) / Math.sqrt(2 * Math.PI * variance);
      }
      assertThat(WrappedNormal.logDensity(angle, variance)).isCloseTo(Math.log(sum), within(1e-9));
    }
  }

  @Test
  void logSumAddsTermsThatWouldOverflow() {
    LogSum sum = new LogSum();
    sum.add(Double.NEGATIVE_INFINITY);
    assertThat(sum.log()).isEqualTo(Double.NEGATIVE_INFINITY);
    sum.add(5000);
    sum.add(5000 + Math.log(3));
    sum.add(5000);
    assertThat(sum.log()).isCloseTo(5000 + Math.log(5), within(1e-11));
  }
}
