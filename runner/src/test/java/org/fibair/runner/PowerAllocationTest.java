package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerAllocationTest {
  private static final String LINK =
      """
      launch-power = 3 dBm, symbols = 1024
      channel { subcarriers = 4, power-allocation = optimised, wdm.channels = 3, fiber.length = 100 km }
      receivers.plain.detector.type = memoryless
      sequences { training = 3, test = 2 }
      """;

  @TempDir Path folder;

  private Config chosen(Desk desk, String out, String... options) throws IOException {
    Desk.Outcome outcome = desk.run(desk.write("link.conf", LINK), out, options);
    assertThat(outcome.status()).as(outcome.err()).isZero();
    return desk.manifest(out).getConfigList("calibrations").get(0).getConfig("channel");
  }

  @Test
  void theEdgesGetLessPowerWhateverTheTestSequences() throws IOException {
    Desk desk = new Desk(folder);
    List<Double> powers = chosen(desk, "two").getDoubleList("subcarrier-powers");
    assertThat(powers.get(0)).isEqualTo(powers.get(3)).isLessThan(powers.get(1));
    Config more = chosen(desk, "three", "--set", "sequences.test=3");
    assertThat(more.getDoubleList("subcarrier-powers")).isEqualTo(powers);
    assertThat(desk.manifest("three").getInt("sequences.propagated")).isOne();

    Desk.Outcome byHand =
        desk.run(
            desk.write(
                "hand.conf",
                LINK + "channel { power-allocation = equal, subcarrier-powers = " + powers + " }"),
            "hand");
    assertThat(byHand.status()).as(byHand.err()).isZero();
    assertThat(desk.read("hand/results.csv")).isEqualTo(desk.read("two/results.csv"));
  }
}
