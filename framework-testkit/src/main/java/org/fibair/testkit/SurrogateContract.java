package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.util.HashSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.fibair.api.Parameter;
import org.fibair.api.Scenario;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.settings.Settings;
import org.fibair.api.surrogate.MemorylessModel;
import org.fibair.api.surrogate.Model;
import org.fibair.api.surrogate.PhaseNoiseModel;
import org.fibair.api.surrogate.Surrogate;
import org.fibair.api.surrogate.SurrogatePlugin;
import org.junit.jupiter.api.Test;

/**
 * Checks that a surrogate fits usable models, whose likelihoods integrate to one. It is tried on a
 * link with phase noise at an SNR of 15 dB, with four constellations on one and two polarizations,
 * and may refuse all but one of these.
 */
public abstract class SurrogateContract extends PluginContract<SurrogatePlugin> {
  /** For subclasses. */
  protected SurrogateContract() {
    super(SurrogatePlugin.class);
  }

  @Test
  final void fitsAUsableModel() {
    forEachFactory((bench, create) -> checkModel(create.get(), bench, bench.training(0)));
  }

  @Test
  final void likelihoodsIntegrateToOne() {
    forEachFactory(
        (bench, create) -> {
          if (create.get().fit(bench.training(0)) instanceof MemorylessModel model) {
            Symbols sent = bench.test(0).sent();
            for (int stream = 0; stream < sent.streams(); stream++) {
              checkLikelihood(model, stream, sent.re(stream, 0), sent.im(stream, 0));
              checkLikelihood(model, stream, sent.re(stream, 1), sent.im(stream, 1));
            }
          }
        });
  }

  @Test
  final void withoutTrainingDataItFitsOrRefusesAtOnce() {
    SurrogatePlugin plugin = plugin();
    for (String block : settings()) {
      Settings parsed = parse(block);
      for (Bench bench : Bench.withPhaseNoise()) {
        Scenario untrained = new Scenario(bench.constellation(), bench.link(), 0);
        if (accepts(() -> plugin.create(parsed, untrained), new HashSet<>())) {
          try {
            checkModel(plugin.create(parsed, untrained), bench, List.of());
          } catch (RuntimeException | AssertionError e) {
            fail("{ " + block + " } needs training data, so create must refuse to go without", e);
          }
        }
      }
    }
  }

  @Test
  final void aLaterFitLeavesAModelAsItWas() {
    forEachFactory(
        (bench, create) -> {
          Surrogate<?> surrogate = create.get();
          Model first = surrogate.fit(bench.training(0));
          List<Parameter> before = List.copyOf(first.parameters());
          surrogate.fit(bench.training(1));
          assertEquals(before, first.parameters(), "a model changed after it was returned");
        });
  }

  @Test
  final void sameDataGiveTheSameModel() {
    forEachOutput(Repeatability::assertRepeats);
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachOutput(Repeatability::assertThreadSafe);
  }

  private static void checkModel(Surrogate<?> surrogate, Bench bench, List<Sequence> training) {
    Model model = surrogate.fit(training);
    assertInstanceOf(surrogate.modelType(), model, "the model is not of the stated type");
    assertRecordable(model.parameters());
    if (model instanceof PhaseNoiseModel law) {
      for (int stream = 0; stream < bench.polarizations(); stream++) {
        double noise = law.noiseVariance(stream);
        assertTrue(noise > 0 && Double.isFinite(noise), "the noise variance is " + noise);
        assertTrue(Double.isFinite(law.rotation(stream)), "the rotation is not finite");
        assertTrue(Double.isFinite(law.phase(stream).incrementVariance()), "σ_δ² is not finite");
      }
    }
  }

  private static void checkLikelihood(MemorylessModel model, int stream, double re, double im) {
    DoubleBinaryOperator density = (yRe, yIm) -> model.logLikelihood(stream, re, im, yRe, yIm);
    Measure.assertIntegral(
        1,
        1e-3,
        refinement -> Measure.plane(Bench.POWER, refinement, density),
        "the integral of q(y|x) over y in stream " + stream);
  }

  private void forEachOutput(Consumer<Supplier<IntFunction<Object>>> check) {
    forEachFactory(
        (bench, create) ->
            check.accept(
                () -> {
                  Surrogate<?> surrogate = create.get();
                  return set -> List.copyOf(surrogate.fit(bench.training(set)).parameters());
                }));
  }

  private void forEachFactory(BiConsumer<Bench, Supplier<Surrogate<?>>> check) {
    SurrogatePlugin plugin = plugin();
    forEachAccepted(
        Bench.withPhaseNoise(),
        (settings, bench) -> plugin.create(settings, bench.scenario()),
        check);
  }
}
