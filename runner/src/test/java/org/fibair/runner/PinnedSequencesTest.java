package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.fibair.api.channel.ChannelPlugin;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.runner.plugins.CatalogEntry;
import org.fibair.runner.plugins.PluginCatalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A store key always stands for the same sequences, and a campaign keeps its key. */
class PinnedSequencesTest {
  private static final Path PINS = Path.of("../testdata/pins");
  private static final String KEYS = "# Store keys: ";

  /** Relative errors. In single precision, the scalar and the vector kernel differ by 5e-5. */
  private static final double SINGLE_ROUNDING = 2e-4;

  private static final double DOUBLE_ROUNDING = 1e-10;

  static List<String> pins() throws IOException {
    return names(PINS).stream()
        .filter(name -> name.endsWith(".conf"))
        .map(name -> name.replace(".conf", ""))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pins")
  void aCampaignKeepsItsKeysAndItsSymbols(String pin, @TempDir Path folder) throws IOException {
    Path campaign = PINS.resolve(pin + ".conf");
    Path symbols = folder.resolve("symbols.npy");
    Path store = Files.createDirectory(folder.resolve("store"));

    var outcome =
        UserFolder.fibair(WorkExecutor::local, "export", campaign, symbols, "--store", store);

    assertThat(outcome.status()).as(outcome.err()).isZero();
    List<String> keys = names(store);
    String line = Files.readAllLines(campaign).get(0);
    if (!keys.isEmpty() || line.startsWith(KEYS)) {
      assertThat(line.replace(KEYS, "").split(" "))
          .as(
              "The store keys of %s. A new setting must leave them alone. For a new pin, or after a new version(), its first line must be: %s",
              campaign, KEYS + String.join(" ", keys))
          .isSubsetOf(keys);
    }
    Path pinned = PINS.resolve(pin + ".npy");
    String export = "`fibair export %1$s.conf %1$s.npy` in testdata/pins".formatted(pin);
    assertThat(pinned).as("A new pin gets its symbols from %s", export).exists();
    String text = Files.readString(campaign);
    boolean single = text.contains("ssfm") && !text.contains("precision = double");
    for (String array : List.of("x", "y")) {
      assertThat(relativeError(read(symbols, array), read(pinned, array)))
          .as(
              "%s gives another %s under the same store key. Undo that, or raise the plugin's version() and run %s",
              campaign, array, export)
          .isLessThan(single ? SINGLE_ROUNDING : DOUBLE_ROUNDING);
    }
  }

  @Test
  void everyBuiltInChannelAndConstellationIsPinned() throws IOException {
    Set<String> pinned = new TreeSet<>();
    for (String pin : pins()) {
      Config campaign = ConfigFactory.parseFile(PINS.resolve(pin + ".conf").toFile());
      Stream.of("constellation", "channel")
          .forEach(kind -> pinned.add(kind + " " + campaign.getString(kind + ".type")));
    }

    assertThat(PluginCatalog.load(List.of()).entries())
        .filteredOn(PinnedSequencesTest::makesSequences)
        .extracting(entry -> entry.kind().word() + " " + entry.name())
        .isNotEmpty()
        .filteredOn(plugin -> !pinned.contains(plugin))
        .as(
            "Built-ins without a pin. Copy a campaign in testdata/pins to NAME.conf, make it use the plugin, and run `fibair export NAME.conf NAME.npy` there")
        .isEmpty();
  }

  private static boolean makesSequences(CatalogEntry entry) {
    return entry.plugin() instanceof ChannelPlugin || entry.plugin() instanceof ConstellationPlugin;
  }

  private static NumericArray read(Path file, String name) {
    return ArrayFile.read(file).arrays().stream()
        .filter(array -> array.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private static double relativeError(NumericArray actual, NumericArray expected) {
    assertThat(actual.shape()).isEqualTo(expected.shape());
    double error = 0;
    double energy = 0;
    for (int i = 0; i < expected.real().length; i++) {
      double re = expected.real()[i];
      double im = expected.imaginary()[i];
      error += Math.pow(Math.hypot(actual.real()[i] - re, actual.imaginary()[i] - im), 2);
      energy += re * re + im * im;
    }
    return Math.sqrt(error / energy);
  }

  private static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }
}
