package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.HashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.fibair.api.Scenario;
import org.fibair.api.Symbols;
import org.fibair.api.equalizer.Equalizer;
import org.fibair.api.equalizer.Equalizer.Training;
import org.fibair.api.equalizer.EqualizerPlugin;
import org.fibair.api.equalizer.FittedEqualizer;
import org.fibair.api.equalizer.FittedEqualizer.Response;
import org.fibair.api.settings.Settings;
import org.junit.jupiter.api.Test;

/**
 * Checks that an equalizer gives values in √W that are aligned with the sent symbols, and that
 * depend on its training and its input alone. It is tried on white noise at an SNR of 15 dB: on one
 * and two polarizations, at one and two samples per symbol and on a real link, and may refuse all
 * but one of these.
 */
public abstract class EqualizerContract extends PluginContract<EqualizerPlugin> {
  /** How much an equalizer may raise the squared error of a link that needs none. */
  private static final double HARM = 1.5;

  /** For subclasses. */
  protected EqualizerContract() {
    super(EqualizerPlugin.class);
  }

  @Test
  final void givesTheSentSymbolsInNoise() {
    forEachFactory(
        (bench, create) -> {
          List<Training> training = bench.training(0);
          FittedEqualizer fitted = create.get().fit(training);
          Training test = bench.sequence(0);
          checkValues(bench, test.sent(), fitted.equalize(test.received()));
          for (int i = 0; i < training.size(); i++) {
            Training own = training.get(i);
            checkValues(bench, own.sent(), fitted.equalizeTraining(i, own.received()));
          }
          assertRecordable(fitted.parameters());
          for (Response response : fitted.responses()) {
            assertFalse(response.path().isBlank(), "a response names no path");
            assertTrue(
                Double.isFinite(response.frequency()) && Double.isFinite(response.gainDb()),
                response + " is not finite");
          }
        });
  }

  @Test
  final void withoutTrainingDataItFitsOrRefusesAtOnce() {
    EqualizerPlugin plugin = plugin();
    for (String block : settings()) {
      Settings parsed = parse(block);
      for (EqualizerBench bench : EqualizerBench.ALL) {
        Scenario untrained = bench.scenario(0);
        if (accepts(() -> plugin.create(parsed, untrained), new HashSet<>())) {
          try {
            Training test = bench.sequence(0);
            FittedEqualizer fitted = plugin.create(parsed, untrained).fit(List.of());
            checkValues(bench, test.sent(), fitted.equalize(test.received()));
          } catch (RuntimeException | AssertionError e) {
            fail("{ " + block + " } needs training data, so create must refuse to go without", e);
          }
        }
      }
    }
  }

  @Test
  final void aLaterFitLeavesAFilterAsItWas() {
    forEachFactory(
        (bench, create) -> {
          Equalizer equalizer = create.get();
          FittedEqualizer first = equalizer.fit(bench.training(0));
          Symbols before = first.equalize(bench.sequence(0).received());
          equalizer.fit(bench.training(1));
          assertEquals(
              before,
              first.equalize(bench.sequence(0).received()),
              "a filter changed after it was returned");
        });
  }

  @Test
  final void sameDataGiveTheSameValues() {
    forEachOutput(Repeatability::assertRepeats);
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachOutput(Repeatability::assertThreadSafe);
  }

  private static void checkValues(EqualizerBench bench, Symbols sent, Symbols values) {
    assertEquals(sent.toString(), values.toString(), "the output has not one value per symbol");
    for (int s = 0; s < sent.streams(); s++) {
      double error = 0;
      for (int i = 0; i < sent.length(); i++) {
        error += Math.pow(values.re(s, i) - sent.re(s, i), 2);
        error += Math.pow(values.im(s, i) - sent.im(s, i), 2);
        assertTrue(!bench.real() || values.im(s, i) == 0, "a real link got an imaginary part");
      }
      double ratio = error / sent.length() / Bench.NOISE;
      assertTrue(
          ratio < HARM,
          "stream %s is %s times as far from the sent symbols as the noise. Check scale and delay"
              .formatted(s, (float) ratio));
    }
  }

  private void forEachOutput(Consumer<Supplier<IntFunction<Object>>> check) {
    forEachFactory(
        (bench, create) ->
            check.accept(
                () -> {
                  FittedEqualizer fitted = create.get().fit(bench.training(0));
                  return index -> fitted.equalize(bench.sequence(index).received());
                }));
  }

  private void forEachFactory(BiConsumer<EqualizerBench, Supplier<Equalizer>> check) {
    EqualizerPlugin plugin = plugin();
    forEachAccepted(
        EqualizerBench.ALL,
        (settings, bench) -> plugin.create(settings, bench.scenario(Bench.TRAINING_SEQUENCES)),
        check);
  }
}
