package org.fibair.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.Plugin;
import org.fibair.runner.campaign.CampaignSource;
import org.fibair.runner.execution.work.WorkExecutor;
import org.fibair.runner.plugins.PluginCatalog;
import org.fibair.runner.running.CampaignRunner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MistakesTest {
  @TempDir Path folder;

  private String refusal(String campaign, String... options) throws IOException {
    UserFolder.Outcome outcome = new UserFolder(folder).check(campaign, options);
    assertThat(outcome.status()).as(outcome.err()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).doesNotContain("Exception", "\tat ");
    return outcome.err().replace(folder + File.separator, "");
  }

  @Test
  void allMistakesComeAtOnceInTheOrderOfTheirLines() throws IOException {
    String messages =
        refusal(
            """
            launch-power = -7
            symbol = 100
            constellation = qam
            channel.fiber.gamma = 1.3 km
            receivers.a.detector.type = sicc
            receivers.b.detector.stages = 0
            baseline = c
            sweep.receivers.bb.detector.stages = [1, 2]
            seed = 1.5
            """);
    assertThat(messages.lines())
        .zipSatisfy(
            List.of(
                "link.conf:1: launch-power = -7 has no unit. Write \"-7 dBm\".",
                "link.conf:2: symbol is no known key. Did you mean \"symbols\"?",
                "link.conf:3: constellation = qam must be a block. Write constellation { type = qam }.",
                "link.conf:4: channel.fiber.gamma = 1.3 km has the wrong unit.",
                "link.conf:5: receivers.a.detector.type: no detector is named \"sicc\". Did you mean \"sic\"?",
                "link.conf:6: receivers.b.detector.stages = 0 is out of range.",
                "link.conf:7: baseline = c names no receiver.",
                "link.conf:8: sweep.receivers.bb.detector.stages names no receiver.",
                "link.conf:9: seed = 1.5 is no whole number"),
            (line, start) -> assertThat(line).startsWith(start));
  }

  @Test
  void aSweptBlockAndAnUnquotedKeyInsideItAreRefusedInEitherOrder() throws IOException {
    String block = "sweep.constellation = [{ type = urr }, { type = geometric-rings }]\n";
    String key = "sweep { constellation.rings = [4, 8] }\n";
    String base = "constellation.type = urr, title = \"[$1\" # ]\n";
    assertThat(refusal(base + block + key))
        .contains("link.conf:3: sweep.constellation.rings lies inside the block swept on line 2")
        .contains("sweep { \"constellation.rings\" = ");
    assertThat(refusal(base + key + block))
        .contains("link.conf:2: sweep.constellation.rings lies inside the block swept on line 3");
    assertThat(
            refusal(
                """
                sweep.channel = [{ type = ssfm }]
                sweep.channel.fiber.length { from = 1 km, to = 2 km, step = 1 km }
                """))
        .contains("link.conf:2: sweep.channel.fiber.length lies inside");
  }

  @Test
  void aSweepThatIsRemovedOrReplacedOnPurposeIsNoClash() throws IOException {
    UserFolder.Outcome outcome =
        new UserFolder(folder)
            .check(
                """
                constellation.type = urr
                sweep.constellation = [{ type = urr }, { type = geometric-rings }]
                sweep.constellation = null
                sweep.constellation.rings = [4, 8]
                sweep.launch-power = [-9 dBm]
                sweep.launch-power { from = -9 dBm, to = -7 dBm, step = 1 dB }
                """);
    assertThat(outcome.out()).as(outcome.err()).contains("6 points");
  }

  @Test
  void aMistakeInTheLastPointStopsTheRunBeforeAnySimulation() throws IOException {
    UserFolder user = new UserFolder(folder);
    UserFolder.Outcome outcome =
        user.run(
            user.write("link.conf", UserFolder.LINK + "sweep.launch-power = [\n-7 dBm,\n3 km]"),
            "out");
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("link.conf:10: launch-power = 3 km has the wrong unit");
    assertThat(user.path("store")).doesNotExist();
    assertThat(user.path("out")).doesNotExist();
  }

  @Test
  void aPluginsRefusalGetsThePlaceOfItsBlock() {
    Plugin picky =
        new TestPlugins.Scripted(
            "picky",
            () -> {
              throw new InputException("needs two polarizations.");
            });
    assertThatThrownBy(
            () ->
                new UserFolder(folder)
                    .program(UserFolder.LINK + "receivers.p.detector.type = picky", picky)
                    .run())
        .isInstanceOf(InputException.class)
        .hasMessage("test:8: receivers.p.detector: needs two polarizations.");
  }

  @Test
  void aMistakeNamesTheIncludedFileOrTheCommandLine() throws IOException {
    new UserFolder(folder).write("parts/fiber.conf", "\nfiber.length = 5");
    assertThat(
            refusal(
                "channel { include \"parts/fiber\" }", "--set", "symbols=many", "--set", "seed"))
        .contains(
            "fiber.conf:2: channel.fiber.length = 5 has no unit",
            "--set: symbols = many is no whole number",
            "--set: \"seed\" is not KEY=VALUE");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          channel.fiber.attenuation = 0,2 dB/km | decimal point
          channel { type = awgn | is closed once
          channel = ${nowhere} | Define that key
          include "absent.conf" | names no file
          include "link.conf" | leads back
          include "file:other.conf" | includes only files
          include url("file:other.conf") | includes only files
          include classpath("other.conf") | includes only files
          receivers {} | receivers is empty
          sweep.seed = [] | has no values
          sweep.seed = [1, 1] | lists 1 twice
          sweep.launch-power = [0 dBm, 1 mW] | lists 0 dBm twice
          sweep.title = [a, b] | no key that can be swept
          sweep.seed { from = 1, to = 5 } | exactly from, to and step
          sweep.seed { from = 1, to = 5, step = 0 } | never reaches its end
          sweep.launch-power { from = 1 dBm, to = 5 dBm, step = 1 } | Write step in dB
          sweep.seed { from = 1, to = 1e12, step = 1 } | the limit of a sweep
          sweep { seed { from = 1, to = 999, step = 1 }, symbols = ${sweep.seed} } | over the limit of 100000
          sequences { test = 9, ci95 = 0.1, max-test = 8 } | is below sequences.test
          """)
  void aMessageHasTheLineAndTheRemedy(String campaign, String words) throws IOException {
    // The default link draws a note on its solver.
    assertThat(refusal(campaign).replaceFirst("^note: .*\\R", ""))
        .startsWith("link.conf:1: ")
        .contains(words);
  }

  @Test
  void anEmptyFileAndAKeyWithoutValueAreNamedAsSuch() throws IOException {
    assertThat(refusal("# nothing\n")).startsWith("link.conf: this file has no keys.");
    assertThat(refusal("seed = 2\nlaunch-power = # later\n\nsymbols = 256"))
        .startsWith("link.conf:2: launch-power has no value.");
  }

  @Test
  void endlessNestingAndExpansionAreRefused() throws IOException {
    assertThat(refusal("a = " + "[".repeat(10_000))).contains("nest more than 64 deep");
    assertThat(refusal("a" + ".a".repeat(10_000) + " = 1")).contains("nest");
    assertThat(refusal("a = [1]\n" + "a = ${a}${a}\n".repeat(50))).contains("substitutions expand");
    String doubling =
        IntStream.range(0, 50)
            .mapToObj(i -> "a%d = ${a%d}${a%d}\n".formatted(i + 1, i, i))
            .collect(Collectors.joining());
    assertThat(refusal("a0 = x\n" + doubling)).contains("substitutions expand");
  }

  @Test
  void aDamagedCampaignIsReadOrRefusedButNeverCrashes() {
    String clean =
        UserFolder.LINK
            + "baseline = sic\ntitle = ${symbols}\nsweep { launch-power { from = -9 dBm, to = +1 dBm, step = 5 dB }, constellation = [{ type = gaussian }] }";
    String marks = "{}[]=,.\"$+^\n -0a:";
    CampaignRunner runner = UserFolder.runner(PluginCatalog.load(List.of()));
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      StringBuilder text = new StringBuilder(clean);
      int at = random.nextInt(text.length());
      text.replace(
          at,
          Math.min(text.length(), at + random.nextInt(12)),
          random.nextBoolean() ? "" : "" + marks.charAt(random.nextInt(marks.length())));
      try {
        assertThat(runner.prepare(CampaignSource.of("damaged", text.toString())).plan().faults())
            .isEmpty();
      } catch (InputException e) {
        assertThat(e.problems())
            .as(text.toString())
            .allMatch(problem -> problem.startsWith("damaged:"));
      }
    }
  }

  @Test
  void misuseOfTheCommandLineExitsWithTwo() {
    for (String line :
        List.of(
            "",
            "rn",
            "run --threads 0",
            "run --shard 3/3",
            "run --nonsense",
            "check absent.conf")) {
      UserFolder.Outcome outcome =
          UserFolder.fibair(
              WorkExecutor::local, (Object[]) (line.isEmpty() ? new String[0] : line.split(" ")));
      assertThat(outcome.status()).as(line).isEqualTo(2);
      assertThat(outcome.err()).isNotBlank().doesNotContain("Exception");
    }
  }
}
