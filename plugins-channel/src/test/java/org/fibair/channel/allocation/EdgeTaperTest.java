package org.fibair.channel.allocation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class EdgeTaperTest {
  @Test
  void edgesAreLoweredByTheDepthAndTheCentreIsKept() {
    assertThat(EdgeTaper.powers(3, 10)).containsExactly(0.1, 1.0, 0.1);
    assertThat(EdgeTaper.powers(8, 3).subList(0, 4)).isSorted().startsWith(0.5012).endsWith(1.0);
    assertThat(EdgeTaper.powers(8, 0)).containsOnly(1.0);
  }

  @Test
  void theTopOfAParabolaIsFound() {
    double[] rates = EdgeTaper.TRIED.stream().mapToDouble(d -> 9 - (d - 4.2) * (d - 4.2)).toArray();
    assertThat(EdgeTaper.best(rates)).isEqualTo(4.2);
  }

  @Test
  void aLinkThatOnlyLosesKeepsEqualPowers() {
    assertThat(EdgeTaper.best(new double[] {9, 8.9, 8.75})).isZero();
    assertThat(EdgeTaper.best(new double[] {9, 8.8, 8.7})).isZero();
    assertThat(EdgeTaper.best(new double[] {Double.NaN, Double.NaN, Double.NaN})).isZero();
  }
}
