package org.fibair.constellation.rings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.fibair.api.constellation.Rings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayleighRingsTest {
  private static final double PHASE_BITS = Math.log(2 * Math.PI) / Math.log(2);

  @ParameterizedTest
  @CsvSource({
    "1, 1, 0, 1",
    "4, 0.479642, 1.7208, 1.7892",
    "8, 0.288282, 2.5741, 1.9119",
    "32, 0.090985, 4.3072, 1.9879"
  })
  void urrMatchesIndependentValues(int count, double spacing, double entropy, double kurtosis) {
    Rings rings = RayleighRings.unidistant(count);
    assertThat(rings.radius(0)).isCloseTo(spacing, within(5e-7));
    assertThat(rings.radius(count - 1)).isCloseTo(count * rings.radius(0), within(1e-12));
    assertThat(rings.entropy(1e-3) - PHASE_BITS).isCloseTo(entropy, within(5e-5));
    assertThat(rings.kurtosis()).isCloseTo(kurtosis, within(5e-5));
  }

  @Test
  void twoGeometricRingsSitAtTheRayleighQuartiles() {
    Rings rings = RayleighRings.geometric(2);
    double inner = Math.log(4.0 / 3);
    double outer = Math.log(4);
    assertThat(rings.radius(0)).isCloseTo(Math.sqrt(2 * inner / (inner + outer)), within(1e-12));
    assertThat(rings.radius(1)).isCloseTo(Math.sqrt(2 * outer / (inner + outer)), within(1e-12));
    assertThat(rings.entropy(1)).isCloseTo(1 + PHASE_BITS, within(1e-12));
  }

  @Test
  void manyRingsHaveTheGaussianFourthMoment() {
    assertThat(RayleighRings.unidistant(4096).kurtosis()).isCloseTo(2, within(1e-4));
    assertThat(RayleighRings.geometric(4096).kurtosis()).isCloseTo(2, within(5e-3));
  }

  @Test
  void ringsAreDrawnWithTheirProbabilities() {
    Rings rings = RayleighRings.unidistant(4);
    double[] re = new double[40_000];
    double[] im = new double[re.length];
    rings.sample(4, new SplittableRandom(2), re, im);
    double[] shares = new double[4];
    for (int i = 0; i < re.length; i++) {
      shares[(int) Math.round(Math.hypot(re[i], im[i]) / 2 / rings.radius(0)) - 1] +=
          1.0 / re.length;
    }
    for (int ring = 0; ring < 4; ring++) {
      assertThat(shares[ring]).isCloseTo(rings.probability(ring), within(0.008));
    }
  }
}
