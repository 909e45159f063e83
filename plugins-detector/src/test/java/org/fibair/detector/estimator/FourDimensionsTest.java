package org.fibair.detector.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fibair.detector.ReceiverFixture.POWER;
import static org.fibair.detector.ReceiverFixture.link;

import java.util.OptionalInt;
import java.util.random.RandomGenerator;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.PairedPoints;
import org.fibair.api.constellation.Source;
import org.fibair.api.constellation.SourceWithMemory;
import org.fibair.api.estimator.Metric;
import org.fibair.api.estimator.Score;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.detector.ReceiverFixture;
import org.fibair.detector.TestPoints;
import org.fibair.numerics.LogSum;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FourDimensionsTest {
  private static final TestPoints QAM = TestPoints.qam(4, 0);

  /** PM-16QAM, or its half whose eight label bits have even parity. */
  private record Pairs(boolean partitioned) implements PairedPoints {
    @Override
    public int size() {
      return 16;
    }

    @Override
    public double re(int point) {
      return QAM.re(point);
    }

    @Override
    public double im(int point) {
      return QAM.im(point);
    }

    @Override
    public double probability(int point) {
      return 1.0 / 16;
    }

    @Override
    public int pairs() {
      return 256;
    }

    @Override
    public int point(int pair, int polarization) {
      return polarization == 0 ? pair / 16 : pair % 16;
    }

    @Override
    public double pairProbability(int pair) {
      return partitioned ? (1 - Integer.bitCount(allBits(pair)) % 2) / 128.0 : 1.0 / 256;
    }

    @Override
    public OptionalInt pairBits() {
      return OptionalInt.of(partitioned ? 7 : 8);
    }

    @Override
    public int pairLabel(int pair) {
      return allBits(pair) >> (partitioned ? 1 : 0);
    }

    private int allBits(int pair) {
      return QAM.label(pair / 16) << 4 | QAM.label(pair % 16);
    }
  }

  private record PairSource(Pairs marginal) implements SourceWithMemory {
    @Override
    public Source on(Link link) {
      return new Source() {
        @Override
        public Symbols draw(RandomGenerator random) {
          double[][] re = new double[2][link.length()];
          double[][] im = new double[2][link.length()];
          for (int i = 0; i < link.length(); i++) {
            int pair =
                random
                    .ints(0, 256)
                    .filter(k -> marginal.pairProbability(k) > 0)
                    .findFirst()
                    .orElseThrow();
            for (int s = 0; s < 2; s++) {
              re[s][i] = Math.sqrt(link.power(s)) * QAM.re(marginal.point(pair, s));
              im[s][i] = Math.sqrt(link.power(s)) * QAM.im(marginal.point(pair, s));
            }
          }
          return Symbols.of(re, im);
        }

        @Override
        public double rateLoss() {
          return marginal.partitioned() ? 0.5 : 0;
        }
      };
    }
  }

  private static ReceiverFixture rig(boolean partitioned, double snr, PhaseProcess phase) {
    return ReceiverFixture.of(
        new PairSource(new Pairs(partitioned)),
        link(1000, POWER, POWER).build(),
        POWER / snr,
        phase,
        1,
        1);
  }

  @ParameterizedTest
  @CsvSource({
    "air, memoryless",
    "bit-wise, memoryless",
    "air, sic",
    "bit-wise, sic soft-messages = on",
    "gmi exponent = 0.7, sic"
  })
  void aProductHasTheRatesOfItsFactor(String estimator, String detector) {
    ReceiverFixture pairs = rig(false, 12, ReceiverFixture.PAPER);
    ReceiverFixture factor =
        new ReceiverFixture(
            new Scenario(QAM, pairs.scenario().link(), 1), pairs.training(), pairs.test());
    assertThat(pairs.score("cpan", detector, estimator).rate().bits())
        .isCloseTo(factor.score("cpan", detector, estimator).rate().bits(), within(1e-6));
  }

  @ParameterizedTest
  @CsvSource({"12, 1", "12, 30"})
  void aSetPartitionedFormatMatchesTheSumOverAllPairs(double snr, double overconfidence) {
    ReceiverFixture rig = rig(true, snr, PhaseProcess.NONE);
    double noise = POWER / snr / overconfidence;
    String surrogate = "awgn noise-variance = %s W".formatted(noise);
    MemorylessModel model = (MemorylessModel) rig.fit(surrogate);
    Symbols x = rig.test().get(0).sent();
    Symbols y = rig.test().get(0).received();
    Pairs pairs = new Pairs(true);
    double nats = 0;
    for (int i = 0; i < x.length(); i++) {
      LogSum total = new LogSum();
      for (int pair = 0; pair < 256; pair++) {
        double log = Math.log(128 * pairs.pairProbability(pair));
        for (int s = 0; s < 2; s++) {
          int point = pairs.point(pair, s);
          double scale = Math.sqrt(POWER);
          log +=
              model.logLikelihood(
                  s, scale * QAM.re(point), scale * QAM.im(point), y.re(s, i), y.im(s, i));
        }
        total.add(log);
      }
      nats -= total.log();
      for (int s = 0; s < 2; s++) {
        nats += model.logLikelihood(s, x.re(s, i), x.im(s, i), y.re(s, i), y.im(s, i));
      }
    }
    double net =
        rig.score(surrogate, "memoryless", "air").rate().bits()
            - rig.scenario().source().rateLoss();
    assertThat(net).isCloseTo((7 + nats / Math.log(2) / x.length()) / 2, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(strings = {"vector-cpan", "phase-field"})
  void vectorStagesKeepBothPolarizationsTogether(String surrogate) {
    Score score =
        rig(true, 300, ReceiverFixture.PAPER).score(surrogate, "sic stages = 4", "bit-wise");
    assertThat(score.rate().bits() - 0.5).isCloseTo(3.5, within(1e-3));
    assertThat(ReceiverFixture.parts(score.rate(), "bit")).hasSize(7);
    assertThat(((Metric.ErrorRate) score.metrics().get(0)).total()).isEqualTo(1000);
  }
}
