package org.fibair.constellation.points;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.fibair.api.InputException;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.Points;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointConstellationsTest {
  private static Points create(ConstellationPlugin plugin, String settings) {
    return (Points) plugin.create(Settings.parse(plugin.settings(), settings));
  }

  private static LabelledPoints qam(String settings) {
    return (LabelledPoints) create(new QamPlugin(), settings);
  }

  private static double distance(Points points, int a, int b) {
    return Math.hypot(points.re(a) - points.re(b), points.im(a) - points.im(b));
  }

  private static double leastDistance(Points points) {
    double least = Double.MAX_VALUE;
    for (int k = 1; k < points.size(); k++) {
      least = Math.min(least, distance(points, 0, k));
    }
    return least;
  }

  /** The bits in which a point differs from its nearest neighbours, on average. */
  private static double grayPenalty(LabelledPoints points) {
    double reach = 1.001 * leastDistance(points);
    double sum = 0;
    for (int a = 0; a < points.size(); a++) {
      double flips = 0;
      int neighbours = 0;
      for (int b = 0; b < points.size(); b++) {
        if (a != b && distance(points, a, b) < reach) {
          flips += Integer.bitCount(points.label(a) ^ points.label(b));
          neighbours++;
        }
      }
      sum += flips / neighbours;
    }
    return sum / points.size();
  }

  @ParameterizedTest
  @CsvSource({
    "4, 2, 1",
    "8, 6, 1.444444",
    "16, 10, 1.32",
    "32, 20, 1.31",
    "64, 42, 1.380952",
    "128, 82, 1.342653"
  })
  void qamHasTheTextbookEnergyAndKurtosis(int size, double energy, double kurtosis) {
    Points points = qam("points = " + size);
    assertThat(leastDistance(points)).isCloseTo(2 / Math.sqrt(energy), within(1e-12));
    assertThat(points.kurtosis()).isCloseTo(kurtosis, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 16, 64, 256})
  void neighboursInQamAndPskDifferInOneBit(int size) {
    assertThat(grayPenalty(qam("points = " + size))).isEqualTo(1);
    assertThat(grayPenalty((LabelledPoints) create(new PskPlugin(), "points = " + size)))
        .isEqualTo(1);
  }

  @Test
  void crossLabelsAreNearlyGray() {
    assertThat(grayPenalty(qam("points = 32"))).isCloseTo(7.0 / 6, within(1e-12));
    assertThat(grayPenalty(qam("points = 128"))).isBetween(1.0, 1.07);
    assertThat(grayPenalty(qam("points = 512"))).isBetween(1.0, 1.04);
  }

  @ParameterizedTest
  @CsvSource({"16, 2", "16, 3.999", "32, 4.2", "1024, 9.6", "4096, 10.5", "4096, 2.5"})
  void shapingReachesTheEntropyAtUnitPower(int size, double entropy) {
    Points points = qam("points = " + size + ", entropy = " + entropy + " bit");
    double power = 0;
    double bits = 0;
    for (int k = 0; k < size; k++) {
      double p = points.probability(k);
      power += p * (points.re(k) * points.re(k) + points.im(k) * points.im(k));
      bits -= p > 0 ? p * Math.log(p) / Math.log(2) : 0;
    }
    assertThat(power).isCloseTo(1, within(1e-12));
    assertThat(bits).isCloseTo(entropy, within(1e-9));
  }

  @Test
  void shapedProbabilitiesFallExponentiallyWithEnergy() {
    Points points = qam("points = 16, entropy = 3.5");
    // A corner, an edge and an inner point, with energies 18, 10 and 2.
    assertThat(points.probability(0) / points.probability(1))
        .isLessThan(1)
        .isCloseTo(points.probability(1) / points.probability(5), within(1e-12));
  }

  @Test
  void starQamHasTheAmplitudesOfUrrAndGrayLabelsOnBothAxes() {
    LabelledPoints star = (LabelledPoints) create(new StarQamPlugin(), "rings = 8, phases = 16");
    assertThat(star.re(0)).isCloseTo(0.288282, within(5e-7));
    assertThat(star.entropy(1)).isCloseTo(2.5741 + 4, within(5e-5));
    assertThat(star.kurtosis()).isCloseTo(1.9119, within(5e-5));
    for (int k = 0; k < 7 * 16; k++) {
      int around = k / 16 * 16 + (k + 1) % 16;
      assertThat(Integer.bitCount(star.label(k) ^ star.label(around))).isOne();
      assertThat(Integer.bitCount(star.label(k) ^ star.label(k + 16))).isOne();
    }
  }

  @Test
  void sizesThatAreNoPowerOfTwoHaveNoLabels() {
    assertThat(create(new PskPlugin(), "points = 6")).isNotInstanceOf(LabelledPoints.class);
    assertThat(create(new StarQamPlugin(), "rings = 3, phases = 8"))
        .isNotInstanceOf(LabelledPoints.class);
  }

  @Test
  void impossibleSettingsNameTheRemedy() {
    assertThatThrownBy(() -> qam("points = 48"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("points = 48 is no power of two. Write 32 or 64");
    assertThatThrownBy(() -> qam("points = 64, entropy = 6.5"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("at most 6 bit");
    assertThatThrownBy(() -> create(new StarQamPlugin(), "rings = 4096, phases = 65536"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("type = urr");
  }

  @Test
  void pointsOfProbabilityZeroAreNeverDrawn() {
    Points points =
        PointSet.of(new double[] {5, -1, 7, 1, 9}, new double[5], new double[] {0, 3, 0, 1, 0});
    double[] re = new double[4000];
    points.sample(4, new SplittableRandom(3), re, new double[re.length]);
    assertThat(re).containsOnly(-2, 2);
    assertThat(Arrays.stream(re).average().orElseThrow()).isCloseTo(-1, within(0.1));
  }

  @Test
  void repeatedPointsAndLabelsAreRefused() {
    double[] ones = {1, 1};
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PointSet.of(ones, new double[] {0.0, -0.0}, ones));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PointSet.labelled(ones, new double[] {0, 1}, ones, 1, new int[] {1, 1}));
  }
}
