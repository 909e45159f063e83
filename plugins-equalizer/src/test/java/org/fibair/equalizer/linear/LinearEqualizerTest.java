package org.fibair.equalizer.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.Samples;
import org.fibair.api.Symbols;
import org.fibair.api.equalizer.Equalizer.Training;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.api.equalizer.FittedEqualizer.Response;
import org.junit.jupiter.api.Test;

final class LinearEqualizerTest {
  @Test
  void whiteNoiseLosesNextToNothing() {
    for (double snrDb : new double[] {0, 15, 40}) {
      SyntheticLink link = new SyntheticLink(2, 1024, snrDb);
      FittedEqualizer fitted = link.fit(1, "");
      assertThat(link.loss(fitted)).isBetween(-0.003, 0.01);
      assertThat(parameter(fitted, "taps")).isEqualTo(1);
      assertThat(parameter(fitted, "held-out-snr")).isCloseTo(snrDb, within(0.5));
    }
  }

  @Test
  void coupledModesWithSincPulsesComeCloseToCapacity() {
    SyntheticLink link = new SyntheticLink(4, 2048, 25).coupled(4, 0.4, 1);
    FittedEqualizer fitted = link.fit(4, "");
    assertThat(link.loss(fitted)).isBetween(0.0, 0.05);
    assertThat(parameter(fitted, "widely-linear")).isZero();
  }

  @Test
  void subcarriersThatDoNotMixGetNoWeightsBetweenThem() {
    SyntheticLink link = new SyntheticLink(4, 1024, 15).mix(0, 1, 0.5).mix(2, 3, 1.5);
    assertThat(parameter(link.fit(1, "max-taps = 9"), "coupled-streams")).isEqualTo(2);
  }

  /**
   * The unbiased filter has 1 + SNR = 1 / ∫ df / (1 + SNR |H|²), here √((1 + ρ(1 + a²))² − 4ρ²a²).
   */
  @Test
  void anEchoGivesTheTextbookErrorAndResponse() {
    double snr = 100;
    double echo = 0.5;
    double limit =
        Math.sqrt(Math.pow(1 + snr * (1 + echo * echo), 2) - Math.pow(2 * snr * echo, 2));
    double bits = Math.log((1 + snr) / limit) / Math.log(2);
    SyntheticLink complex = new SyntheticLink(1, 4096, 20).echo(1, echo);
    FittedEqualizer fitted = complex.fit(2, "");
    assertThat(complex.loss(fitted)).isCloseTo(bits, within(0.02));
    SyntheticLink real = new SyntheticLink(1, 4096, 20).real().echo(1, echo);
    assertThat(real.loss(real.fit(2, ""))).isCloseTo(bits / 2, within(0.02));
    assertThat(fitted.responses()).isNotEmpty();
    for (Response response : fitted.responses()) {
      double power = 1 + echo * echo + 2 * echo * Math.cos(2 * Math.PI * response.frequency());
      double gain = Math.sqrt(power) / (power + 1 / snr) * limit / (limit - 1);
      assertThat(response.gainDb()).isCloseTo(20 * Math.log10(gain), within(0.3));
    }
  }

  @Test
  void findsADistantReflection() {
    SyntheticLink link = new SyntheticLink(1, 4096, 20).echo(45, 0.05);
    assertThat(link.loss(link.fit(4, ""))).isLessThan(0.03);
  }

  @Test
  void undoesDispersionAndMixingUnderAWanderingPhaseAndLeavesThatPhase() {
    SyntheticLink link = new SyntheticLink(2, 2048, 17).phaseStep(0.005).mix(0, 1, 0.8);
    link.allPass(0, f -> 20 * f * f).allPass(1, f -> 20 * f * f);
    assertThat(link.loss(link.fit(4, ""))).isLessThan(0.05);
  }

  @Test
  void undoesTheReceiversImbalanceAndOffsetUnderAWanderingPhase() {
    SyntheticLink link =
        new SyntheticLink(1, 2048, 20)
            .phaseStep(0.02)
            .receiver(
                field -> {
                  double[] re = field.re()[0];
                  double[] im = field.im()[0];
                  Arrays.setAll(im, i -> -0.7 * im[i] + 0.2 * re[i] + 128);
                });
    assertThat(link.loss(link.fit(2, ""))).isLessThan(0.01);
  }

  @Test
  void wildSamplesInTheTrainingDoNotSpoilTheFit() {
    SyntheticLink link = new SyntheticLink(1, 2048, 35).allPass(0, f -> Math.sin(2 * Math.PI * f));
    Training clean = link.sequence(0);
    double[] re = new double[2048];
    double[] im = new double[2048];
    Arrays.setAll(re, i -> i % 700 == 5 ? 1e4 : i % 700 == 300 ? 3 : clean.received().re(0, i));
    Arrays.setAll(im, i -> clean.received().im(0, i));
    Training spoilt = new Training(clean.sent(), Samples.periodic(Symbols.of(re, im), 1));
    FittedEqualizer fitted = link.fit(List.of(spoilt), "");
    assertThat(link.loss(fitted)).isLessThan(link.loss(link.fit(1, "")) + 0.02);
    assertThat(parameter(fitted, "wild-samples")).isEqualTo(3);
  }

  @Test
  void trainingValuesComeFromAFilterThatNeverSawThem() {
    SyntheticLink link = new SyntheticLink(1, 512, 10);
    FittedEqualizer fitted = link.fit(1, "taps = 101, regularisation = 1e-6");
    Training own = link.sequence(0);
    assertThat(error(own.sent(), fitted.equalize(own.received()))).isLessThan(0.1);
    assertThat(error(own.sent(), fitted.equalizeTraining(0, own.received()))).isGreaterThan(0.11);
  }

  @Test
  void unrelatedDataGiveNoSignalHoweverLongTheFilter() {
    SyntheticLink link = new SyntheticLink(1, 1024, 20);
    Training unrelated = new Training(link.sequence(1).sent(), link.sequence(2).received());
    for (String settings : List.of("", "taps = 101")) {
      assertThat(parameter(link.fit(List.of(unrelated), settings), "held-out-snr")).isLessThan(-15);
    }
  }

  @Test
  void refusesWhatItCannotFit() {
    SyntheticLink link = new SyntheticLink(2, 256, 10);
    assertThatThrownBy(() -> link.fit(1, "taps = 4"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Write 3 or 5");
    assertThatThrownBy(() -> link.fit(1, "taps = 101")).hasMessageContaining("Write 31 or less");
    assertThatThrownBy(() -> link.fit(0, "")).hasMessageContaining("sequences.training");
  }

  private static double error(Symbols x, Symbols z) {
    double sum = 0;
    for (int i = 0; i < x.length(); i++) {
      sum += Math.pow(z.re(0, i) - x.re(0, i), 2) + Math.pow(z.im(0, i) - x.im(0, i), 2);
    }
    return sum / x.length();
  }

  private static double parameter(FittedEqualizer fitted, String name) {
    return fitted.parameters().stream()
        .filter(parameter -> parameter.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }
}
