package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private static final Path CAPTURES = Path.of("..", "testdata", "captures");

  @TempDir static Path folder;
  private static UserFolder user;

  @BeforeAll
  static void run() throws IOException {
    user = new UserFolder(folder);
    String campaign =
        UserFolder.LINK
            + """
            receivers."=1+1, \\"x\\"".detector.type = genie
            baseline = plain
            sweep { launch-power = [-9 dBm, -7 dBm], receivers.sic.detector.stages = [1, 3] }
            """;
    assertThat(user.run(user.write("link.conf", campaign), "out").status()).isZero();
  }

  private static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }

  private static List<Map<String, String>> rows(String table, String receiver, String stages)
      throws IOException {
    return user.table("out/" + table + ".csv").stream()
        .filter(
            row ->
                row.get("receiver").equals(receiver)
                    && row.get("launch_power_dbm").equals("-7")
                    && row.get("receivers.sic.detector.stages").equals(stages))
        .toList();
  }

  private static void assertMeanOfSix(double[] values, Map<String, String> row, String column) {
    double mean = Arrays.stream(values).average().orElseThrow();
    double variance = Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 5;
    assertThat(values).hasSize(6);
    assertThat(number(row, column)).isCloseTo(mean, within(1e-8));
    // The 97.5% quantile of Student's t with 5 degrees of freedom.
    assertThat(number(row, "ci95_bpcu"))
        .isCloseTo(2.5705818 * Math.sqrt(variance / 6), within(1e-7));
  }

  @Test
  void intervalsAreStudentsAndDifferencesArePaired() throws IOException {
    double[] sic =
        rows("sequences", "sic", "3").stream()
            .mapToDouble(row -> number(row, "rate_bpcu"))
            .toArray();
    double[] plain =
        rows("sequences", "plain", "").stream()
            .mapToDouble(row -> number(row, "rate_bpcu"))
            .toArray();
    assertMeanOfSix(sic, rows("results", "sic", "3").get(0), "rate_bpcu");
    assertMeanOfSix(
        IntStream.range(0, 6).mapToDouble(i -> sic[i] - plain[i]).toArray(),
        rows("differences", "sic", "3").get(0),
        "difference_bpcu");
    assertThat(rows("differences", "plain", "")).isEmpty();
  }

  @Test
  void stagesThatDoNotDivideTheLengthWeighByTheirSize() throws IOException {
    double[] stages =
        rows("parts", "sic", "3").stream().mapToDouble(row -> number(row, "rate_bpcu")).toArray();
    assertThat((43 * stages[0] + 43 * stages[1] + 42 * stages[2]) / 128)
        .isCloseTo(number(rows("results", "sic", "3").get(0), "rate_bpcu"), within(1e-8));
  }

  @Test
  void eachCurveHasOnePeakAndAnEdgeIsFlagged() throws IOException {
    assertThat(user.table("out/peaks.csv"))
        .hasSize(4)
        .allMatch(row -> row.get("at_edge").equals("true"));
    assertThat(rows("peaks", "sic", "3").get(0).get("rate_bpcu"))
        .isEqualTo(rows("results", "sic", "3").get(0).get("rate_bpcu"));
  }

  @Test
  void aNameIsNeverAFormula() throws IOException {
    assertThat(user.column("out/results.csv", "receiver")).contains("'=1+1, \"x\"");
  }

  @Test
  void whiteNoiseGivesItsSnrAndShannonsRate() throws IOException {
    user.program(
            "symbols = 4096, sequences { training = 2, test = 8 }, channel { type = awgn, snr = 15 dB }, receivers.a.detector.type = memoryless")
        .out(user.path("white"))
        .run();
    Map<String, String> row = user.table("white/results.csv").get(0);
    double capacity = Math.log(1 + Math.pow(10, 1.5)) / Math.log(2);
    assertThat(number(row, "upper_bound_bpcu")).isCloseTo(capacity, within(1e-8));
    // Four standard deviations of 32,768 symbols.
    assertThat(number(row, "rate_bpcu")).isCloseTo(capacity, within(0.032));
    assertThat(number(row, "snr_db")).isCloseTo(15, within(0.14));
  }

  @Test
  void theEdgesGiveFiniteRatesUnderTheBound() throws IOException {
    String edges =
        "channel.phase-correlation = 0, symbols = 6825, sequences.test = 3, sweep.launch-power = [-40 dBm, +10 dBm]";
    user.program(UserFolder.LINK + edges).out(user.path("edges")).run();
    assertThat(user.table("edges/results.csv"))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(number(row, "rate_bpcu"))
                    .isBetween(0.0, number(row, "upper_bound_bpcu") + number(row, "ci95_bpcu")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "urr32"})
  void referenceCapturesGiveTheirRates(String name) throws IOException {
    assertThat(user.run(CAPTURES.resolve(name + ".conf"), name).status()).isZero();
    List<Map<String, String>> expected = new UserFolder(CAPTURES).table(name + "-expected.csv");
    assertThat(user.table(name + "/results.csv"))
        .zipSatisfy(
            expected,
            (row, reference) -> {
              assertThat(row.get("receiver")).isEqualTo(reference.get("receiver"));
              assertThat(number(row, "rate_bpcu"))
                  .isCloseTo(
                      number(reference, "rate_bpcu"), within(number(reference, "tolerance")));
            });
  }
}
