package org.fibair.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.detector.Posterior;
import org.fibair.api.detector.TemperablePosterior;
import org.fibair.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class PosteriorTableTest {

  private static final double POWER = 4;
  private static final double SCALE = 2;

  private static Posterior read(Constellation input, Message reply) {
    Scenario scenario = new Scenario(input, Link.builder(1, 1, POWER).build(), 0);
    return PosteriorTable.read(reply, scenario, 1).at(0, 0);
  }

  private static List<Posterior> plainAndTempered(Posterior posterior) {
    TemperablePosterior temperable = (TemperablePosterior) posterior;
    return List.of(posterior, temperable.tempered(0.4), temperable.tempered(1.7));
  }

  private static double[] sixteen(double value) {
    double[] values = new double[16];
    Arrays.fill(values, value);
    return values;
  }

  private static Message gaussian(double variance, double pseudoRe, double pseudoIm) {
    return new Message()
        .with("mean", 0.5, -1)
        .with("variance", variance)
        .with("pseudo_variance", pseudoRe, pseudoIm);
  }

  @Test
  void equalLogitsAreUniformAndEqualLikelihoodsLeaveThePriorHoweverLarge() {
    Points qam = Fixtures.qam();
    Posterior uniform = read(qam, new Message().with("logits", sixteen(1e6)));
    Posterior prior = read(qam, new Message().with("log_likelihoods", sixteen(1e300)));

    for (int k = 0; k < qam.size(); k++) {
      double re = SCALE * qam.re(k);
      double im = SCALE * qam.im(k);
      assertThat(Math.exp(uniform.logDensity(re, im))).isCloseTo(1.0 / 16, within(1e-9));
      assertThat(Math.exp(prior.logDensity(re, im))).isCloseTo(qam.probability(k), within(1e-12));
    }
  }

  @Test
  void ringsIntegrateToOne() {
    Rings rings = Fixtures.rings();
    Message reply =
        new Message()
            .with("logits", 700, 702, 699)
            .with("angle", 0.3, -9, 2)
            .with("concentration", 0, 40, 3);

    for (Posterior posterior : plainAndTempered(read(rings, reply))) {
      double total = 0;
      for (int ring = 0; ring < rings.size(); ring++) {
        double radius = SCALE * rings.radius(ring);
        for (int k = 0; k < 256; k++) {
          double angle = 2 * Math.PI * k / 256;
          total +=
              Math.exp(posterior.logDensity(radius * Math.cos(angle), radius * Math.sin(angle)));
        }
      }
      assertThat(total * 2 * Math.PI / 256).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void gaussianIntegratesToOneAndHasThePseudoVarianceAskedFor() {
    List<Posterior> posteriors =
        plainAndTempered(read(Fixtures.gaussian(), gaussian(1, 0.3, -0.4)));

    for (Posterior posterior : posteriors) {
      double[] moments = new double[3];
      for (int i = -80; i <= 80; i++) {
        for (int j = -80; j <= 80; j++) {
          double re = 0.1 * i;
          double im = 0.1 * j;
          double mass = 0.01 * Math.exp(posterior.logDensity(0.5 + re, -1 + im));
          moments[0] += mass;
          moments[1] += mass * (re * re - im * im);
          moments[2] += mass * 2 * re * im;
        }
      }
      assertThat(moments[0]).isCloseTo(1, within(1e-9));
      if (posterior == posteriors.get(0)) {
        assertThat(moments).containsExactly(new double[] {1, 0.3, -0.4}, within(1e-9));
      }
    }
  }

  @Test
  void repliesThatAreNoDistributionAreRefused() {
    Points qam = Fixtures.qam();
    refused(qam, new Message().with("logits", sixteen(Double.NaN)), "NaN in logits");
    refused(qam, new Message().with("logits", sixteen(Double.POSITIVE_INFINITY)), "+inf");
    refused(qam, new Message().with("logits", sixteen(Double.NEGATIVE_INFINITY)), "ruled out");
    refused(qam, new Message().with("logits", 1, 2), "2 numbers as logits, where 16 belong");
    refused(Fixtures.gaussian(), gaussian(0, 0, 0), "must be above 0");
    refused(Fixtures.gaussian(), gaussian(1, 0, 1), "must be the larger");
  }

  private static void refused(Constellation input, Message reply, String cause) {
    assertThatThrownBy(() -> read(input, reply))
        .isInstanceOf(PythonFailure.class)
        .hasMessageContaining(cause);
  }
}
