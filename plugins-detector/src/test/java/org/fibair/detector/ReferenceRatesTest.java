package org.fibair.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigRenderOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.surrogate.Model;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rates against values that were computed apart from Fibair. */
class ReferenceRatesTest {
  private static final Path CAPTURES = Path.of("..", "testdata", "captures");
  private static final int LENGTH = 8192;

  @ParameterizedTest
  @ValueSource(strings = {"gaussian", "urr32"})
  void capturesOfTheFiberGiveTheirExpectedRates(String name) throws IOException {
    Config campaign = ConfigFactory.parseFile(CAPTURES.resolve(name + ".conf").toFile()).resolve();
    ArrayFile file = ArrayFile.read(CAPTURES.resolve(name + ".npz"));
    List<Sequence> sequences =
        IntStream.range(0, 3)
            .mapToObj(k -> new Sequence(row(file.get("x"), k), row(file.get("y"), k)))
            .toList();
    Scenario scenario =
        new Scenario(
            ReceiverFixture.constellation(plugin(campaign, "constellation")),
            ReceiverFixture.link(LENGTH, ReceiverFixture.POWER).build(),
            0);
    ReceiverFixture rig = new ReceiverFixture(scenario, List.of(), sequences);
    List<String> lines = Files.readAllLines(CAPTURES.resolve(name + "-expected.csv"));

    assertThat(lines).hasSizeGreaterThan(3);
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",");
      Config receiver = campaign.getConfig("receivers." + cells[0]);
      assertThat(rig.rate(plugin(receiver, "surrogate"), plugin(receiver, "detector")))
          .as(cells[0])
          .isCloseTo(Double.parseDouble(cells[1]), within(Double.parseDouble(cells[2])));
    }
  }

  /**
   * Each tolerance joins the reference's interval (0.036 for AWGN, 0.003 from 16 stages on) with
   * that of these 24 sequences (0.06 and 0.007).
   */
  @Test
  void theCpanChannelGivesTheReferenceRow() {
    ReceiverFixture rig =
        ReceiverFixture.of(
            "gaussian", ReceiverFixture.NOISE, ReceiverFixture.PAPER, LENGTH, 12, 24);
    Model cpan = rig.fit("cpan");

    assertThat(rig.rate("awgn", "memoryless")).isCloseTo(7.820, within(0.07));
    assertThat(rig.rate(cpan, "sic stages = 1")).isCloseTo(8.187, within(0.05));
    assertThat(rig.rate(cpan, "sic stages = 2")).isCloseTo(8.512, within(0.025));
    assertThat(rig.rate(cpan, "sic stages = 4")).isCloseTo(8.672, within(0.015));
    assertThat(rig.rate(cpan, "sic stages = 8")).isCloseTo(8.749, within(0.01));
    assertThat(rig.rate(cpan, "sic stages = 16")).isCloseTo(8.786, within(0.008));
    assertThat(rig.rate(cpan, "sic stages = 64")).isCloseTo(8.811, within(0.008));
    assertThat(rig.rate(cpan, "particle-filter particles = 256")).isCloseTo(8.818, within(0.008));
    assertThat(rig.rate(cpan, "genie")).isCloseTo(8.890, within(0.008));
  }

  private static String plugin(Config parent, String key) {
    Config block = parent.getConfig(key);
    return block.getString("type") + " " + block.root().render(ConfigRenderOptions.concise());
  }

  private static Symbols row(NumericArray array, int k) {
    return Symbols.of(
        ReceiverFixture.row(array.real(), k, LENGTH),
        ReceiverFixture.row(array.imaginary(), k, LENGTH));
  }
}
