package org.fibair.detector.surrogate.amplitude;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fibair.api.Parameter;
import org.fibair.api.PhaseProcess;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Posterior;
import org.fibair.detector.PolarIntegral;
import org.fibair.detector.ReceiverFixture;
import org.fibair.detector.inference.posterior.ScaledRings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AmplitudeDependentTest {
  /** Tilted ellipses that grow, turn and shrink with the power. */
  private static final AmplitudeLaw LAW =
      new AmplitudeLaw(
          List.of(
              new AmplitudeLevel(0.1, 0.9, 0.3, 0.02, 0.001, 0.021),
              new AmplitudeLevel(1, 0.85, 0.4, 0.03, -0.012, 0.05),
              new AmplitudeLevel(4, 0.7, 0.55, 0.1, -0.07, 0.12)));

  @ParameterizedTest
  @CsvSource({"0, 1", "0.13, 1", "0.9, 1", "2.1, 1", "0.9, 0.2", "1.4, 2"})
  void posteriorsIntegrateToOne(double received, double exponent) {
    Rings rings = (Rings) ReceiverFixture.constellation("urr rings = 12");
    Posterior onRings =
        new AmplitudeRingPosterior(
                LAW, new ScaledRings(rings, 1), 0.6 * received, 0.8 * received, 1)
            .tempered(exponent);
    Posterior inPlane =
        new AmplitudeDensityPosterior(
                new GaussianEvidence(LAW, 1, 1), 0.6 * received, 0.8 * received)
            .tempered(exponent);

    assertThat(mass(rings, onRings)).isCloseTo(1, within(1e-6));
    assertThat(mass(ReceiverFixture.constellation("gaussian"), inPlane)).isCloseTo(1, within(3e-4));
  }

  @Test
  void phaseNoiseShowsAsAPseudoVarianceThatGrowsWithThePower() {
    ReceiverFixture rig =
        ReceiverFixture.of(
            "qam points = 16", ReceiverFixture.NOISE, PhaseProcess.stationary(0.01, 0), 8192, 3, 0);
    List<Parameter> fitted = rig.fit("amplitude-dependent").parameters();
    double[] powers = {
      0.2 * ReceiverFixture.POWER, ReceiverFixture.POWER, 1.8 * ReceiverFixture.POWER
    };

    assertThat(fitted).hasSize(3 * 6);
    for (int k = 0; k < 3; k++) {
      String level = "." + (k + 1);
      assertThat(ReceiverFixture.value(fitted, "level-power" + level))
          .isCloseTo(powers[k], withinPercentage(1e-6));
      assertThat(ReceiverFixture.value(fitted, "level-rotation" + level))
          .isCloseTo(ReceiverFixture.ROTATION, within(0.008));
      assertThat(ReceiverFixture.value(fitted, "level-variance" + level))
          .isCloseTo(ReceiverFixture.NOISE + 0.01 * powers[k], withinPercentage(7));
      assertThat(ReceiverFixture.value(fitted, "level-pseudo-variance-re" + level))
          .isCloseTo(-0.01 * powers[k], withinPercentage(12));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "urr rings = 16", "qam points = 256"})
  void itComesCloseToTheMatchedModelOfIndependentPhaseNoise(String input) {
    ReceiverFixture rig =
        ReceiverFixture.of(
            input, ReceiverFixture.NOISE, PhaseProcess.stationary(3e-3, 0), 2048, 16, 1);
    assertThat(rig.rate("amplitude-dependent", "memoryless"))
        .isCloseTo(rig.rate("phase-noise", "memoryless"), within(0.015))
        .isGreaterThan(rig.rate("awgn", "memoryless") + 0.1);
  }

  private static double mass(Constellation input, Posterior posterior) {
    return PolarIntegral.integrate(input, 1, (re, im) -> Math.exp(posterior.logDensity(re, im)));
  }
}
