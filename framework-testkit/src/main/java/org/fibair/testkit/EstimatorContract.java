package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Scenario;
import org.fibair.api.channel.Link;
import org.fibair.api.channel.Pilots;
import org.fibair.api.detector.Detector;
import org.fibair.api.detector.JointDetector;
import org.fibair.api.estimator.EstimatorPlugin;
import org.fibair.api.estimator.Rate;
import org.fibair.api.estimator.RateEstimator;
import org.fibair.api.estimator.Trial;
import org.junit.jupiter.api.Test;

/**
 * Checks that an estimator claims no more information than there is. It is tried on an AWGN link
 * with exact detectors, staged and joint, for four constellations on one and two polarizations, and
 * may refuse all but one of these.
 */
public abstract class EstimatorContract extends PluginContract<EstimatorPlugin> {
  /** In bit: on one short sequence, another metric may beat the exact one by chance. */
  private static final double CHANCE = 0.1;

  /** For subclasses. */
  protected EstimatorContract() {
    super(EstimatorPlugin.class);
  }

  @Test
  final void rateLiesBetweenZeroAndTheMutualInformation() {
    forEach(
        Bench.NOISE,
        (pairing, estimator) -> {
          double information = pairing.bench().rate(pairing.detector(), pairing.trial(0));
          double rate = estimator.estimate(pairing.trial(0)).bits();
          assertTrue(rate > 0, "the rate of an exact detector at 15 dB is " + rate + " bit");
          assertTrue(
              rate <= information + CHANCE,
              "the rate is " + rate + " bit, above the mutual information of " + information);
        });
  }

  @Test
  final void aBlindDetectorEarnsNothing() {
    forEach(
        Double.POSITIVE_INFINITY,
        (pairing, estimator) -> {
          // Not quite zero: a sequence's own −log₂ p(x) scatters about the entropy.
          double scatter = pairing.bench().rate(pairing.detector(), pairing.trial(0));
          double rate = estimator.estimate(pairing.trial(0)).bits();
          assertTrue(
              rate <= Math.max(0, scatter) + CHANCE,
              "a detector that returns the prior is credited with " + rate + " bit");
        });
  }

  @Test
  final void pilotsEarnNothingIfTheyAreHandled() {
    Pilots pilots = new Pilots(2, 1);
    Bench bench = new Bench(Fixtures.qam(), 1, 256, PhaseProcess.NONE, 0);
    Link link =
        Link.builder(1, bench.length(), Bench.POWER)
            .noiseVariance(Bench.NOISE)
            .pilots(pilots)
            .build();
    Scenario scenario = new Scenario(bench.constellation(), link, Bench.TRAINING_SEQUENCES);
    Detector detector = new ExactDetector(scenario, Bench.NOISE, 1);
    IntFunction<Trial> trial =
        i ->
            new Trial(
                detector,
                Fixtures.model(link, 0),
                bench.test(i),
                Bench.detectorRandomness(i),
                pilots);
    for (String block : settings()) {
      RateEstimator estimator;
      try {
        estimator = plugin().create(parse(block), scenario, detector);
      } catch (InputException refused) {
        continue;
      }
      if (estimator.handlesPilots()) {
        RateEstimator trained = estimator.trained(List.of(trial.apply(-1), trial.apply(-2)));
        double rate =
            trained
                .score(IntStream.range(0, trained.sequencesPerScore()).mapToObj(trial).toList())
                .rate()
                .bits();
        double payload = bench.constellation().entropy(Bench.POWER) / 2;
        assertTrue(
            rate <= payload + 1e-9,
            "half the symbols are pilots, and yet the rate is " + rate + " bit");
      }
    }
  }

  @Test
  final void everySequenceHasTheSameParts() {
    forEach(
        Bench.NOISE,
        (pairing, estimator) -> {
          assertRecordable(estimator.parameters());
          List<String> first = partNames(estimator.estimate(pairing.trial(0)));
          assertEquals(Set.copyOf(first).size(), first.size(), "distinct parts among " + first);
          assertEquals(first, partNames(estimator.estimate(pairing.trial(1))), "parts");
        });
  }

  @Test
  final void sameTrialGivesSameRate() {
    forEachOutput(Repeatability::assertRepeats);
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachOutput(Repeatability::assertThreadSafe);
  }

  private static List<String> partNames(Rate rate) {
    for (Rate.Part part : rate.parts()) {
      assertTrue(Double.isFinite(part.bits()), part + " is not finite");
    }
    return rate.parts().stream().map(part -> part.kind() + " " + part.number()).toList();
  }

  private void forEach(double noise, BiConsumer<Pairing, RateEstimator> check) {
    forEachFactory(noise, (pairing, create) -> check.accept(pairing, pairing.train(create.get())));
  }

  private void forEachOutput(Consumer<Supplier<IntFunction<Object>>> check) {
    forEachFactory(
        Bench.NOISE,
        (pairing, create) ->
            check.accept(
                () -> {
                  RateEstimator estimator = pairing.train(create.get());
                  return index -> estimator.estimate(pairing.trial(index));
                }));
  }

  private void forEachFactory(double noise, BiConsumer<Pairing, Supplier<RateEstimator>> check) {
    List<Pairing> pairings = new ArrayList<>();
    for (Bench bench : Bench.all(PhaseProcess.NONE, 0)) {
      int stages = bench.polarizations() == 1 ? 1 : 3;
      ExactDetector staged = new ExactDetector(bench.scenario(), noise, stages);
      pairings.add(new Pairing(bench, staged));
      pairings.add(new Pairing(bench, staged.joint()));
    }
    EstimatorPlugin plugin = plugin();
    forEachAccepted(
        pairings,
        (settings, pairing) ->
            plugin.create(settings, pairing.bench().scenario(), pairing.detector()),
        check);
  }

  private record Pairing(Bench bench, Detector detector) {
    Trial trial(int index) {
      return bench.trial(detector, Fixtures.model(bench.link(), 0), index);
    }

    RateEstimator train(RateEstimator estimator) {
      return estimator.trained(
          IntStream.rangeClosed(1, Bench.TRAINING_SEQUENCES).mapToObj(i -> trial(-i)).toList());
    }

    @Override
    public String toString() {
      return bench + (detector instanceof JointDetector ? ", detected jointly" : ", in stages");
    }
  }
}
