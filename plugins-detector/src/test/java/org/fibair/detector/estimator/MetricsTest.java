package org.fibair.detector.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fibair.detector.ReceiverFixture.POWER;
import static org.fibair.detector.ReceiverFixture.link;

import java.util.List;
import org.apache.commons.math3.special.Erf;
import org.fibair.api.PhaseProcess;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.Pilots;
import org.fibair.api.detector.StagedDetector;
import org.fibair.api.estimator.Metric;
import org.fibair.api.estimator.Score;
import org.fibair.api.surrogate.Model;
import org.fibair.detector.ReceiverFixture;
import org.fibair.detector.TestPoints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MetricsTest {
  private static Metric.ErrorRate errors(Score score, String name) {
    return (Metric.ErrorRate)
        score.metrics().stream().filter(m -> m.name().equals(name)).findAny().orElseThrow();
  }

  private static double ngmi(Score score) {
    return ((Metric.Mean) score.metrics().get(2)).value();
  }

  private static double tail(double x) {
    return Erf.erfc(x / Math.sqrt(2)) / 2;
  }

  /** The exact BER of Gray PAM: each decision region's probability times its label's distance. */
  private static double grayBer(int side, double halfSpacing) {
    double bits = 0;
    for (int sent = 0; sent < side; sent++) {
      for (int got = 0; got < side; got++) {
        double below = got == 0 ? 1 : tail((2 * (got - sent) - 1) * halfSpacing);
        double above = got == side - 1 ? 0 : tail((2 * (got - sent) + 1) * halfSpacing);
        bits += (below - above) * Integer.bitCount(sent ^ sent >> 1 ^ got ^ got >> 1);
      }
    }
    return bits / side / Integer.numberOfTrailingZeros(side);
  }

  private static void assertMatches(Metric.ErrorRate counted, double exact) {
    // Four standard deviations, with room for the errors that share a symbol.
    assertThat((double) counted.errors())
        .isCloseTo(exact * counted.total(), within(4.5 * Math.sqrt(exact * counted.total())));
  }

  @ParameterizedTest
  @CsvSource({"2, 5", "4, 11", "8, 17", "16, 23"})
  void errorRatesOfGrayQamMatchTheirClosedForms(int side, double snrDb) {
    double snr = Math.pow(10, snrDb / 10);
    ReceiverFixture rig =
        ReceiverFixture.of(
            "qam points = " + side * side, POWER / snr, PhaseProcess.NONE, 40_000, 1, 1);
    double halfSpacing = Math.sqrt(3 * snr / (side * side - 1));
    Score score = rig.score("awgn", "memoryless", "air");
    assertMatches(
        errors(score, "ser"), 1 - Math.pow(1 - 2 * (1 - 1.0 / side) * tail(halfSpacing), 2));
    assertMatches(errors(score, "ber"), grayBer(side, halfSpacing));
    assertThat(score.metrics()).noneMatch(Metric::idealFeedback);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyEstimatorGivesTheNgmiOfTheBitWiseRate(boolean measured) {
    TestPoints shaped = TestPoints.shapedQam(8, 5);
    Link link = link(2000, POWER).pilots(new Pilots(10, 0)).measured(measured).build();
    ReceiverFixture rig = ReceiverFixture.of(shaped, link, POWER / 20, ReceiverFixture.PAPER, 1, 1);
    Score bitWise = rig.score("cpan", "sic stages = 4", "bit-wise");
    double payload = ReceiverFixture.parts(bitWise.rate(), "payload")[0];
    assertThat(ngmi(bitWise)).isCloseTo(1 - (shaped.entropy(1) - payload) / 6, within(1e-9));
    assertThat(errors(bitWise, "ber").total()).isEqualTo(6 * 1800);
    for (String estimator : List.of("air", "gmi exponent = 1")) {
      Score score = rig.score("cpan", "sic stages = 4", estimator);
      assertThat(ngmi(score)).isCloseTo(ngmi(bitWise), within(1e-4));
      assertThat(score.metrics().subList(0, 2)).isEqualTo(bitWise.metrics().subList(0, 2));
      assertThat(score.metrics()).allMatch(Metric::idealFeedback);
    }
  }

  @Test
  void aPosteriorThatListsNoPointsIsSampled() {
    ReceiverFixture rig =
        ReceiverFixture.of("qam points = 64", POWER / 30, PhaseProcess.NONE, 8000, 1, 1);
    Model model = rig.fit("awgn");
    StagedDetector listing = (StagedDetector) rig.detector("memoryless", model.getClass());
    StagedDetector plain =
        observation ->
            (stage, decoded) -> {
              StagedDetector.Posteriors posteriors =
                  listing.start(observation).detect(stage, decoded);
              return (stream, index) -> posteriors.at(stream, index)::logDensity;
            };
    Score sampled = rig.estimator("air", plain, model).score(rig.trials(plain, model, rig.test()));
    Score full = rig.score("awgn", "memoryless", "air");
    assertThat(sampled.rate()).isEqualTo(full.rate());
    assertThat(errors(sampled, "ser").total()).isEqualTo(2000);
    assertMatches(errors(sampled, "ser"), errors(full, "ser").errors() / 8000.0);
  }

  @Test
  void continuousInputsAndJointDetectorsHaveNoErrorRates() {
    ReceiverFixture gaussian = ReceiverFixture.of("gaussian", POWER, PhaseProcess.NONE, 50, 1, 1);
    assertThat(gaussian.score("awgn", "memoryless", "air").metrics()).isEmpty();
    ReceiverFixture qam = ReceiverFixture.of("qam points = 4", POWER, PhaseProcess.NONE, 50, 1, 1);
    assertThat(qam.score("awgn", "particle-filter", "air").metrics()).isEmpty();
  }
}
