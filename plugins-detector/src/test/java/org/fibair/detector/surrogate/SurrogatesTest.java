package org.fibair.detector.surrogate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Parameter;
import org.fibair.api.PhaseProcess;
import org.fibair.api.channel.Link;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.detector.ReceiverFixture;
import org.fibair.numerics.Angles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurrogatesTest {
  private static final PhaseProcess TRUTH = PhaseProcess.stationary(0.01, 0.9);

  private static ReceiverFixture rig(Link.Builder link, int training) {
    return ReceiverFixture.of("gaussian", link.build(), ReceiverFixture.NOISE, TRUTH, training, 0);
  }

  private static PhaseProcess phase(ReceiverFixture rig, String surrogate) {
    return ((PhaseNoiseModel) rig.fit(surrogate)).phase(0);
  }

  @Test
  void theClosedFormIsTheDefaultAndTrainingOverridesIt() {
    ReceiverFixture rig =
        rig(ReceiverFixture.link(4096, ReceiverFixture.POWER).phase(ReceiverFixture.PAPER), 4);
    assertThat(phase(rig, "cpan")).isEqualTo(ReceiverFixture.PAPER);
    assertThat(phase(rig, "phase-noise")).isEqualTo(PhaseProcess.stationary(2.2605e-3, 0));
    assertThat(phase(rig, "cpan fit = trained").correlation()).isCloseTo(0.9, within(0.015));
    assertThat(phase(rig, "phase-noise fit = trained").variance())
        .isCloseTo(0.01, withinPercentage(15));
  }

  @Test
  void withoutAClosedFormTheDefaultIsTrainedAndAnalyticIsRefused() {
    ReceiverFixture rig =
        rig(ReceiverFixture.link(4096, ReceiverFixture.POWER).whyNoPhase("β₂ is zero"), 2);
    assertThat(phase(rig, "cpan")).isEqualTo(phase(rig, "cpan fit = trained"));
    for (String type : List.of("cpan", "phase-noise", "wiener")) {
      assertThatThrownBy(() -> rig.surrogate(type + " fit = analytic"))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("fit = analytic", "β₂ is zero", "fit = trained");
    }
  }

  @Test
  void aClosedFormOfTheOtherKindIsNotUsed() {
    ReceiverFixture laser =
        rig(ReceiverFixture.link(1024, ReceiverFixture.POWER).phase(PhaseProcess.wiener(1e-4)), 1);
    assertThat(phase(laser, "wiener")).isEqualTo(PhaseProcess.wiener(1e-4));
    assertThat(phase(laser, "cpan").variance()).isFinite();
    assertThatThrownBy(() -> laser.surrogate("cpan fit = analytic"))
        .hasMessageContaining("is a Wiener process");
  }

  @Test
  void givenValuesAreHeldAndTheOthersFitted() {
    ReceiverFixture rig = rig(ReceiverFixture.link(4096, ReceiverFixture.POWER), 4);
    List<Parameter> fitted =
        rig.fit("cpan phase-correlation = 0.9, rotation = 179 deg").parameters();
    assertThat(ReceiverFixture.value(fitted, "phase-correlation")).isEqualTo(0.9);
    assertThat(ReceiverFixture.value(fitted, "rotation"))
        .isCloseTo(Math.toRadians(179), within(1e-12));
    assertThat(ReceiverFixture.value(fitted, "phase-variance"))
        .isCloseTo(0.01, withinPercentage(10));
    assertThat(ReceiverFixture.value(fitted, "noise-variance"))
        .isCloseTo(ReceiverFixture.NOISE, withinPercentage(5));
  }

  @Test
  void withoutTrainingTheMissingValuesAreNamed() {
    ReceiverFixture rig = rig(ReceiverFixture.link(64, ReceiverFixture.POWER), 0);
    assertThatThrownBy(() -> rig.surrogate("cpan noise-variance = 1 uW, phase-variance = 0.1"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("fit phase-correlation, rotation on", "sequences.training");
    assertThat(phase(rig, "wiener noise-variance = 1 uW, increment-variance = 1e-3"))
        .isEqualTo(PhaseProcess.wiener(1e-3));
  }

  @Test
  void eachStreamHasItsOwnValues() {
    List<Parameter> fitted =
        rig(ReceiverFixture.link(4096, 1e-4, 3e-4), 2).fit("awgn").parameters();
    for (int stream = 0; stream < 2; stream++) {
      double smeared = (1 + 2 * stream) * 1e-4 * 2 * (1 - Math.exp(-0.005));
      assertThat(ReceiverFixture.value(fitted, "noise-variance." + stream))
          .isCloseTo(ReceiverFixture.NOISE + smeared, withinPercentage(15));
      assertThat(
              Angles.wrap(
                  ReceiverFixture.value(fitted, "rotation." + stream)
                      - ReceiverFixture.ROTATION
                      - stream))
          .isCloseTo(0, within(0.02));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"awgn", "phase-noise", "cpan", "wiener", "amplitude-dependent"})
  void zeroNoiseWithAContinuousInputIsRefused(String surrogate) {
    for (String input : List.of("gaussian", "urr rings = 4")) {
      assertThatThrownBy(
              () -> ReceiverFixture.of(input, 0, PhaseProcess.NONE, 256, 1, 0).fit(surrogate))
          .isInstanceOf(InputException.class)
          .hasMessageContainingAll("noise variance is zero", "continuous input");
    }
  }

  @Test
  void aGivenZeroNoiseIsRefusedWhilePlanning() {
    ReceiverFixture rig = rig(ReceiverFixture.link(64, ReceiverFixture.POWER), 0);
    assertThatThrownBy(() -> rig.surrogate("awgn noise-variance = 0 W, rotation = 0"))
        .hasMessageContaining("noise variance is zero");
  }

  @ParameterizedTest
  @ValueSource(strings = {"awgn", "phase-noise", "cpan fit = trained", "amplitude-dependent"})
  void zeroNoiseWithPointsGivesTheEntropy(String surrogate) {
    ReceiverFixture rig = ReceiverFixture.of("qam points = 16", 0, PhaseProcess.NONE, 256, 1, 1);
    assertThat(rig.rate(surrogate, "memoryless")).isCloseTo(4, within(1e-9));
    assertThat(rig.rate(rig.fit(surrogate), "memoryless", "gmi")).isCloseTo(4, within(1e-9));
  }
}
