package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodedRunTest {
  /** An SNR of 20 dB at 0 dBm. */
  private static final String LINK =
      """
      symbols = 256
      launch-power = 0 dBm
      sequences { training = 2, test = 4 }
      constellation { type = qam, points = 64, entropy = 5 bit }
      channel { type = awgn, noise-variance = 1e-5 W }
      receivers.coded { detector.type = memoryless, surrogate.type = awgn }
      receivers.coded.estimator { type = coded, sequences = 1 }
      """;

  private UserFolder user;

  @BeforeEach
  void open(@TempDir Path folder) {
    user = new UserFolder(folder);
  }

  @Test
  void aMatchersBitsArriveAtItsRateLessTheParityOrNotAtAll() throws IOException {
    for (String type : new String[] {"ess", "ccdm"}) {
      String campaign =
          LINK.replace("launch-power = 0 dBm", "sweep.launch-power = [-12 dBm, -2 dBm]")
                  .replace(
                      "qam, points = 64, entropy = 5",
                      type + ", points = 64, block = 32, rate = 4.5")
              + "receivers.coded.estimator.code { rate = 0.75, iterations = 8 }";
      UserFolder.Outcome outcome = user.run(user.write("link.conf", campaign), type);
      assertThat(outcome.status()).as(outcome.err()).isZero();
      assertThat(user.column(type + "/results.csv", "rate_bpcu").stream().map(Double::valueOf))
          .containsExactly(0.0, 4.5 - 6 * 0.25);
      assertThat(metric(type, "-2", "ber", "errors")).isPositive();
      assertThat(metric(type, "-2", "post-fec-ber", "errors")).isZero();
      assertThat(metric(type, "-2", "post-fec-ber", "total")).isEqualTo(3.0 * 256 * 4);
      assertThat(metric(type, "-2", "achievable-rate", "value")).isCloseTo(4.45, within(0.15));
      assertThat(metric(type, "-12", "post-fec-ber", "value")).isBetween(0.2, 0.55);
    }
  }

  @Test
  void errorsBeforeDecodingAreThoseOfTheUncodedReceiver() throws IOException {
    String campaign =
        LINK.replace("0 dBm", "-4 dBm")
            + "receivers.coded.estimator.code { rate = 0.75, iterations = 1 }\n"
            + "receivers.plain { detector.type = memoryless, surrogate.type = awgn }";
    assertThat(user.run(user.write("link.conf", campaign), "out").status()).isZero();
    for (String name : new String[] {"ser", "ber", "ngmi"}) {
      double[] both =
          user.table("out/metrics.csv").stream()
              .filter(row -> row.get("metric").equals(name))
              .mapToDouble(row -> Double.parseDouble(row.get("value")))
              .toArray();
      assertThat(both).hasSize(2);
      assertThat(both[0]).as(name).isPositive().isCloseTo(both[1], within(1e-6));
    }
  }

  @Test
  void aMatcherWhoseBlocksAllReachBeyondTheFramesIsRefused() throws IOException {
    String campaign =
        LINK.replace("qam, points = 64, entropy = 5", "ccdm, points = 64, block = 512, rate = 4.5")
            + "receivers.coded.estimator.code { length = 1200, rate = 0.8, iterations = 1 }";
    UserFolder.Outcome outcome = user.run(user.write("link.conf", campaign), "out");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("fill no frame", "Raise the estimator's sequences");
  }

  private double metric(String out, String power, String name, String column) throws IOException {
    Map<String, String> found =
        user.table(out + "/metrics.csv").stream()
            .filter(row -> row.get("metric").equals(name))
            .filter(row -> row.get("launch_power_dbm").equals(power))
            .findFirst()
            .orElseThrow();
    return Double.parseDouble(found.get(column));
  }

  @Test
  void mistakesExitWithTheirPlace() throws IOException {
    user.write("broken.alist", "4 2\n2 3\n1 2 1 1\n2 3\n1\n1 5\n");
    user.write("full.qc", "2 2 4\n0 -1\n1 0\n");
    refuses("file = broken.alist", "broken.alist:6: an entry of column 2 is 5");
    refuses("file = full.qc", "link.conf:8: receivers.coded.estimator.code.file", "no data bits");
    refuses("file = full.qc, rate = 0.5", "link.conf:8", "is for the built-in codes");
    refuses("rate = 0.6", "link.conf:8", "does not fit the constellation", "rate 4/6 or more");
    refuses("length = 16200", "link.conf:7", "too few for a frame of 16200");
  }

  private void refuses(String code, String... words) throws IOException {
    UserFolder.Outcome outcome =
        user.check(LINK + "receivers.coded.estimator.code { " + code + " }");
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.err()).contains(words);
  }
}
