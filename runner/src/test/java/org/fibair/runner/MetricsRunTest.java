package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fibair.api.InputException;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Pilots;
import org.fibair.api.detector.Detector;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Metric;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Score;
import org.fibair.api.estimator.Trial;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the runner pools an estimator's metrics, and what it derives. */
class MetricsRunTest {
  private static final String LINK =
      """
      symbols = 2000
      sequences { training = 1, test = 7 }
      channel.type = wire
      receivers.r { detector.type = memoryless, estimator.type = counting }
      """;

  @TempDir Path folder;
  private final TestPlugins.Wire wire = new TestPlugins.Wire();

  /** Scores pairs of sequences: 3 bit, 23 wrong bits of 1000, and none of 10 frames lost. */
  private static final class Counting extends TestPlugins.Named implements EstimatorPlugin {
    Counting() {
      super("counting");
    }

    @Override
    public RateEstimator create(Settings settings, Scenario scenario, Detector detector) {
      return new RateEstimator() {
        @Override
        public Rate estimate(Trial trial) {
          return new Rate(3, List.of());
        }

        @Override
        public int sequencesPerScore() {
          return 2;
        }

        @Override
        public Score score(List<Trial> trials) {
          return new Score(
              estimate(trials.get(1)),
              List.of(
                  new Metric.ErrorRate(Metric.BER, 23, 1000, 1000, true),
                  new Metric.ErrorRate("fer", 0, 10, 10, false),
                  new Metric.Mean("achievable-rate", 3.5, "bit", true)));
        }
      };
    }
  }

  @Test
  void metricsFollowTheirClosedForms() throws IOException {
    wire.facts = link -> link.symbolRate(40e9).spacing(50e9);
    UserFolder user = new UserFolder(folder);
    Map<String, Double> metrics =
        user.program(LINK, wire, new Counting()).run().rows().get(0).metrics();
    assertThat(user.column("out/results.csv", "test_sequences")).containsExactly("6");
    assertThat(metrics).containsEntry("ber", 0.023).containsEntry("throughput", 120.0);
    assertThat(metrics.get("spectral-efficiency")).isCloseTo(2.4, within(1e-12));
    // Q(1.99539) = 0.023
    assertThat(metrics.get("q-factor")).isCloseTo(20 * Math.log10(1.99539), within(1e-4));
    assertThat(metrics.get("evm")).isCloseTo(10, within(0.2));
    List<Map<String, String>> rows = user.table("out/metrics.csv");
    // Clopper and Pearson's limits for 69 of 3000.
    assertThat(Double.parseDouble(rows.get(0).get("lower_limit")))
        .isCloseTo(0.0179384, within(1e-6));
    assertThat(Double.parseDouble(rows.get(0).get("upper_limit")))
        .isCloseTo(0.0290188, within(1e-6));
    assertThat(rows.get(0)).containsEntry("ideal_feedback", "true");
    assertThat(Double.parseDouble(rows.get(1).get("upper_limit")))
        .isCloseTo(1 - Math.pow(0.05, 1.0 / 30), within(1e-9));
    assertThat(user.read("out/report.html"))
        .contains("&lt; 0.095", "earlier stages taken as right");
    assertThat(user.manifest("out").getStringList("notes"))
        .anyMatch(note -> note.contains("up to 9.5% of frames"));
  }

  @Test
  void theThroughputOfSicSaysThatItReliesOnEarlierStages() throws IOException {
    wire.facts = link -> link.symbolRate(40e9);
    UserFolder user = new UserFolder(folder);
    user.program(
            LINK
                + """
                receivers.r { detector.type = sic, surrogate.type = awgn }
                receivers.staged = ${receivers.r} { estimator.type = air }
                receivers.single = ${receivers.staged} { detector.stages = 1 }
                """,
            wire,
            new Counting())
        .run();
    assertThat(user.table("out/metrics.csv"))
        .filteredOn(row -> row.get("metric").equals("throughput"))
        .map(row -> row.get("receiver") + " " + row.get("ideal_feedback"))
        .containsExactlyInAnyOrder("r false", "staged true", "single false");
  }

  @Test
  void aSweepDrawsTheLimitInPlaceOfZeroAndTheNetRateUnderTheAchievable() throws IOException {
    UserFolder user = new UserFolder(folder);
    user.program(LINK + "sweep.launch-power = [0 dBm, 1 dBm]", wire, new Counting()).run();
    assertThat(user.read("out/figures/fer-vs-power.tsv"))
        .startsWith("launch_power_dbm\tr_upper_limit\n0\t0.0950");
    assertThat(user.read("out/figures/net-rate-vs-power.tsv"))
        .contains("r_ideal_codes", "\n1\t3\t0\t3.5\t0\n");
  }

  @Test
  void tooFewSequencesForOneScoreNameTheRemedy() {
    assertThatThrownBy(
            () ->
                new UserFolder(folder)
                    .program(LINK + "sequences.test = 1", wire, new Counting())
                    .run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Raise sequences.test to 4");
  }

  @Test
  void anEstimatorThatWouldCountPilotsIsRefused() {
    wire.facts = link -> link.pilots(new Pilots(32, 0));
    assertThatThrownBy(() -> new UserFolder(folder).program(LINK, wire, new Counting()).run())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("pilots as information");
  }
}
