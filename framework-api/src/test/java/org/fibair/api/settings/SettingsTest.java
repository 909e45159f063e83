package org.fibair.api.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigParseOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fibair.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsTest {
  private enum Gain {
    IDEAL_RAMAN,
    EDFA
  }

  private static final Setting<Double> LENGTH =
      Setting.quantity("fiber.length", "km", "Length.").above(0).byDefault("1000 km");
  private static final Setting<Double> GAMMA =
      Setting.quantity("fiber.gamma", "/W/km", "Kerr effect.").optional("linear");
  private static final Setting<Gain> GAIN =
      Setting.choice("amplification.type", Gain.class, "Gain.").byDefault("ideal-raman");
  private static final Setting<Integer> STAGES = Setting.integer("stages", "Stages.").atLeast(1);
  private static final Setting<List<Double>> SHARES =
      Setting.number("shares", "Shares.").above(0).list().byDefault("[1, 2]");
  private static final Setting<Path> FILE = Setting.file("file", "Data.").optional("none");
  private static final List<Setting<?>> ALL = List.of(LENGTH, GAMMA, GAIN, STAGES, SHARES, FILE);

  @TempDir Path folder;

  private Settings read(String text) {
    var options = ConfigParseOptions.defaults().setOriginDescription("link.conf");
    return Settings.read(ALL, ConfigFactory.parseString(text, options), "channel", o -> folder);
  }

  private List<String> problems(String text) {
    return catchThrowableOfType(InputException.class, () -> read(text)).problems();
  }

  @Test
  void defaultsFillWhatIsLeftOut() {
    Settings settings = read("type = ssfm, stages = 1e2");
    assertThat(settings.get(STAGES)).isEqualTo(100);
    assertThat(settings.get(LENGTH)).isEqualTo(1e6);
    assertThat(settings.get(GAIN)).isEqualTo(Gain.IDEAL_RAMAN);
    assertThat(settings.get(SHARES)).containsExactly(1.0, 2.0);
    assertThat(settings.find(GAMMA)).isEmpty();
    assertThat(settings.isGiven(LENGTH)).isFalse();
  }

  @Test
  void everyMistakeIsReportedAtOnceWithItsLine() {
    assertThat(
            problems(
                """
                type = ssfm
                fiber { lenght = 1 km, length = -1 km
                  gamma = 1.3 }
                amplification.type = efda
                """))
        .containsExactly(
            "link.conf:2: channel.fiber.lenght is no known key. Did you mean \"length\"?"
                + " Known: gamma, length.",
            "link.conf:2: channel.fiber.length = -1 km is out of range. It must be above 0 km.",
            "link.conf:3: channel.fiber.gamma = 1.3 has no unit. Write \"1.3 /W/km\".",
            "link.conf:4: channel.amplification.type = efda is not a choice."
                + " Did you mean \"edfa\"? Known: edfa, ideal-raman.",
            "link.conf:1: channel.stages is missing. Add it (whole number, at least 1): Stages.");
  }

  @Test
  void misplacedKeysAndWrongShapesAreExplained() {
    assertThat(String.join("\n", problems("gamma = 1, amplification = edfa, stages = [1, 2]")))
        .contains("Did you mean \"channel.fiber.gamma\"?", "must be a block", "sweep block");
    assertThat(problems("stages = 2.5, shares = [1, 0]")).hasSize(2);
  }

  @Test
  void filesAreRelativeToTheirCampaign() throws IOException {
    Path data = Files.writeString(folder.resolve("x.csv"), "1");
    assertThat(read("stages = 1, file = x.csv").find(FILE)).contains(data);
    assertThat(problems("stages = 1, file = y.csv").get(0)).contains("names no file");
  }

  @Test
  void anUndeclaredSettingCannotBeRead() {
    assertThatThrownBy(() -> read("stages = 1").get(Setting.text("other", "Other.")))
        .hasMessageContaining("settings()");
  }
}
