package org.fibair.runner.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.fibair.api.InputException;
import org.fibair.api.detector.DetectorPlugin;
import org.fibair.runner.cli.PluginsCommand;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class PluginsCommandTest {
  private static String run(String... arguments) {
    StringWriter out = new StringWriter();
    PluginsCommand command = new PluginsCommand();
    new CommandLine(command).setOut(new PrintWriter(out)).parseArgs(arguments);
    assertThat(command.call()).isZero();
    return out.toString();
  }

  @Test
  void theOverviewListsEveryKindInOrder() {
    assertThat(run())
        .containsSubsequence(
            "Constellations\n",
            "  gaussian ",
            "Channels\n",
            "  ssfm ",
            "Surrogates\n",
            "  cpan ",
            "Detectors\n",
            "  sic ",
            "Estimators\n",
            "  air ");
  }

  @Test
  void aPluginsSettingsShowDefaultAndUnit() {
    assertThat(run("ssfm")).contains("fiber.length = 1000 km", "quantity in km");
  }

  @Test
  void aNameThatServesTwoKindsShowsBoth() {
    assertThat(run("cpan")).contains("channel.type = cpan", "surrogate.type = cpan");
  }

  @Test
  void aKindShowsAllItsPlugins() {
    assertThat(run("detectors"))
        .contains("type = sic", "type = genie")
        .doesNotContain("type = air");
  }

  @Test
  void anUnknownNameGetsASuggestion() {
    assertThatThrownBy(() -> run("sicc"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("Did you mean \"sic\"?");
    PluginCatalog catalog = PluginCatalog.load(List.of());
    assertThatThrownBy(() -> catalog.get(DetectorPlugin.class, "sicc", "link.conf:12"))
        .hasMessageStartingWith(
            "link.conf:12: no detector is named \"sicc\". Did you mean \"sic\"?");
    assertThatThrownBy(() -> catalog.get(DetectorPlugin.class, "air", "link.conf:12"))
        .hasMessageContaining("belongs under \"estimator\"");
  }

  @Test
  void aBarInASettingStaysInItsCell() {
    assertThat(run("ssfm", "--markdown")).contains("| single \\| double |");
  }
}
