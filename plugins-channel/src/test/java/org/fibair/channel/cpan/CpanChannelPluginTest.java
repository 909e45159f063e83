package org.fibair.channel.cpan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fibair.channel.fiber.Point.simulate;

import com.typesafe.config.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.HiddenState;
import org.fibair.api.InputException;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Calibration;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.channel.Link;
import org.fibair.channel.fiber.Point;
import org.fibair.testkit.ChannelContract;
import org.fibair.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CpanChannelPluginTest extends ChannelContract {
  private static final String NOISE = "noise-variance = 1e-6 W, phase-variance = 0.01\n";
  private static final String PAIR =
      NOISE + "phase-correlation = 0.9, polarizations = 2, polarization-correlation = 0.8";

  private final Point point = Point.at(0, 16384);

  @Override
  protected ChannelPlugin plugin() {
    return new CpanChannelPlugin();
  }

  @Override
  protected List<String> settings() {
    return List.of(PAIR, "like { type = ssfm, fiber.length = 20 km }");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.8, -0.5})
  void thePhaseHasItsVarianceAndCorrelation(double correlation) {
    Channel channel = point.create(plugin(), NOISE + "phase-correlation = " + correlation);
    double[] phase = simulate(channel, 1).get(0).hidden().track(HiddenState.PHASE, 0);
    double lagged =
        IntStream.range(1, phase.length).mapToDouble(i -> phase[i] * phase[i - 1]).sum();
    double energy = IntStream.range(0, phase.length).mapToDouble(i -> phase[i] * phase[i]).sum();
    assertThat(energy / phase.length).isCloseTo(0.01, withinPercentage(8));
    assertThat(lagged / energy).isCloseTo(correlation, within(0.03));
  }

  @Test
  void thePhaseIsStationaryFromTheFirstSymbol() {
    Channel channel = Point.at(0, 2).create(plugin(), NOISE + "phase-correlation = 1");
    double variance =
        simulate(channel, 2000).stream()
            .mapToDouble(s -> Math.pow(s.hidden().track(HiddenState.PHASE, 0)[0], 2))
            .average()
            .orElseThrow();
    assertThat(variance).isCloseTo(0.01, withinPercentage(12));
  }

  @Test
  void theHiddenPhaseIsTheOneThatTurnedTheSymbols() {
    Sequence s = simulate(point.create(plugin(), PAIR + ", noise-variance = 0 W"), 1).get(0);
    double[] phase = s.hidden().track(HiddenState.PHASE, 1);
    for (int i = 0; i < 100; i++) {
      double turn =
          Math.atan2(s.received().im(1, i), s.received().re(1, i))
              - Math.atan2(s.sent().im(1, i), s.sent().re(1, i));
      assertThat(Math.IEEEremainder(turn, 2 * Math.PI)).isCloseTo(phase[i], within(1e-12));
    }
  }

  @Test
  void likeTakesTheClosedFormAndFitsTheNoise() {
    Point weak = Point.at(-13, 2048);
    Calibration calibration = weak.create(plugin(), "like.type = ssfm").calibration().orElseThrow();
    Channel probe = weak.channel(calibration.probes().get(0));
    Link mimic = weak.channel(conclude(calibration, probe.link(), simulate(probe, 4))).link();
    assertThat(mimic.noiseVariance().orElseThrow()).isCloseTo(2.98e-7, withinPercentage(5));
    assertThat(mimic.phase().orElseThrow().incrementVariance())
        .isCloseTo(probe.link().phase().orElseThrow().incrementVariance(), withinPercentage(1e-6));
  }

  @Test
  void likeFitsThePhasesOfTwoPolarizationsWithoutAClosedForm() {
    Calibration calibration =
        point.create(plugin(), "like { type = cpan, " + PAIR + " }").calibration().orElseThrow();
    List<Sequence> training = simulate(point.channel(calibration.probes().get(0)), 1);
    Config fit = conclude(calibration, Link.builder(2, 16384, 5e-4, 5e-4).build(), training);
    assertThat(fit.getInt("polarizations")).isEqualTo(2);
    assertThat(fit.getDouble("phase-variance")).isCloseTo(0.01, withinPercentage(10));
    assertThat(fit.getDouble("phase-correlation")).isCloseTo(0.9, within(0.01));
    assertThat(fit.getDouble("polarization-correlation")).isCloseTo(0.8, within(0.05));
  }

  @Test
  void aGivenValueBeatsTheMeasuredOne() {
    Calibration calibration =
        point
            .create(plugin(), "noise-variance = 2 mW, like { type = awgn, snr = 9 dB }")
            .calibration()
            .orElseThrow();
    Channel probe = point.channel(calibration.probes().get(0));
    Link mimic = point.channel(conclude(calibration, probe.link(), simulate(probe, 1))).link();
    assertThat(mimic.noiseVariance()).hasValue(2e-3);
  }

  @Test
  void everyMissingValueIsNamed() {
    assertThat(
            catchThrowableOfType(InputException.class, () -> point.create(plugin(), "")).problems())
        .hasSize(3)
        .allMatch(problem -> problem.contains("is missing") && problem.contains("like"));
  }

  @Test
  void likeNeedsOneCarrierAndTrainingSequences() {
    Point untrained = new Point(Fixtures.gaussian(), 0, 256, 0, new ArrayList<>());
    assertThatThrownBy(() -> untrained.create(plugin(), "like { type = ssfm, subcarriers = 2 }"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("subcarriers", "sequences.training");
  }

  private static Config conclude(Calibration calibration, Link link, List<Sequence> training) {
    return calibration.conclude(List.of(new Calibration.Measurement(link, training)));
  }
}
