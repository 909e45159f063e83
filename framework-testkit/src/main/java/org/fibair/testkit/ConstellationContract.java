package org.fibair.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fibair.api.Symbols;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.ConstellationPlugin;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.constellation.SourceWithMemory;
import org.junit.jupiter.api.Test;

/**
 * Checks that a constellation's samples have the power, entropy and fourth moment that it states,
 * and that its points, rings and labels are what their interfaces promise. For a {@link
 * SourceWithMemory} that is asked of its marginal, and its sequences must bear out the marginal and
 * the rate loss.
 */
public abstract class ConstellationContract extends PluginContract<ConstellationPlugin> {
  private static final int SAMPLES = 20_000;
  private static final double EXACT = 1e-9;

  /** In bit: over five standard errors of the nearest-neighbour estimate, plus its edge bias. */
  private static final double ESTIMATED_ENTROPY = 0.1;

  /** For subclasses. */
  protected ConstellationContract() {
    super(ConstellationPlugin.class);
  }

  @Test
  final void samplesHaveTheRequestedPower() {
    forEach(
        constellation -> {
          for (double power : new double[] {Bench.POWER, 4}) {
            Sample sample = draw(constellation, power);
            sample.assertMean(1, sample::power, "mean power over the " + power + " W asked for");
          }
        });
  }

  @Test
  final void kurtosisMatchesTheSamples() {
    forEach(
        constellation -> {
          Sample sample = draw(constellation, Bench.POWER);
          sample.assertMean(
              constellation.kurtosis(), i -> sample.power(i) * sample.power(i), "kurtosis");
        });
  }

  @Test
  final void entropyMatchesTheSamples() {
    forEach(
        constellation -> {
          Sample sample = draw(constellation, Bench.POWER);
          double stated = constellation.entropy(Bench.POWER);
          double growth = 0;
          if (constellation instanceof Points points) {
            sample.assertFrequencies(sample.count(points), points::probability);
            double exact = Inputs.entropy(points.size(), points::probability);
            assertEquals(exact, stated, EXACT, "entropy in bit");
          } else if (constellation instanceof Rings rings) {
            sample.assertFrequencies(sample.count(rings), rings::probability);
            double amplitude = Inputs.entropy(rings.size(), rings::probability);
            double exact = amplitude + Math.log(2 * Math.PI) / Inputs.LN_2;
            assertEquals(exact, stated, EXACT, "entropy in bit, H(R) + log₂ 2π");
          } else {
            double estimate = sample.differentialEntropy() + Math.log(Bench.POWER) / Inputs.LN_2;
            assertEquals(estimate, stated, ESTIMATED_ENTROPY, "differential entropy in bit");
            growth = 1;
          }
          assertEquals(
              stated + growth,
              constellation.entropy(2 * Bench.POWER),
              EXACT,
              "entropy at twice the power");
        });
  }

  @Test
  final void symbolsAreIndependent() {
    forEach(
        constellation -> {
          Sample s = draw(constellation, Bench.POWER);
          List<IntToDoubleFunction> features = List.of(i -> s.re[i], i -> s.im[i], s::power);
          for (IntToDoubleFunction feature : features) {
            double[] values = IntStream.range(0, s.size).mapToDouble(feature).toArray();
            double mean = Arrays.stream(values).sum() / s.size;
            s.assertMean(
                0,
                i -> (values[i] - mean) * (values[(i + 1) % s.size] - mean),
                "covariance of neighbouring symbols");
          }
        });
  }

  @Test
  final void capabilitiesKeepTheirPromises() {
    forEach(
        constellation -> {
          if (constellation instanceof Points points) {
            checkPoints(points);
          }
          if (constellation instanceof LabelledPoints labelled) {
            checkLabels(labelled);
          }
          if (constellation instanceof Rings rings) {
            checkRings(rings);
          }
          if (constellation instanceof Rings || constellation instanceof CircularGaussian) {
            checkUniformPhase(draw(constellation, Bench.POWER));
          }
          if (constellation instanceof CircularGaussian) {
            Sample sample = draw(constellation, Bench.POWER);
            sample.assertMean(0.5, i -> Math.exp(-sample.power(i)), "E exp(−|X|²) of a Gaussian");
          }
        });
  }

  @Test
  final void sameSeedGivesSameSymbols() {
    forEachOutput(Repeatability::assertRepeats);
  }

  @Test
  final void isSafeUnderParallelUse() {
    forEachOutput(Repeatability::assertThreadSafe);
  }

  @Test
  final void aSourceWithMemoryCarriesWhatItStates() {
    forEachSource(SourceChecks::assertTruthful);
  }

  @Test
  final void aSourceWithMemoryRepeatsAndIsSafeUnderParallelUse() {
    forEachSource(SourceChecks::assertRepeats);
  }

  private void forEachSource(Consumer<SourceWithMemory> check) {
    forEachFactory(
        create -> {
          if (create.get() instanceof SourceWithMemory memory) {
            check.accept(memory);
          }
        });
  }

  private static void checkPoints(Points points) {
    checkMoments(
        points,
        points.size(),
        points::probability,
        k -> points.re(k) * points.re(k) + points.im(k) * points.im(k));
    // Adding zero makes −0 equal to 0.
    long distinct =
        IntStream.range(0, points.size())
            .mapToObj(k -> List.of(points.re(k) + 0.0, points.im(k) + 0.0))
            .distinct()
            .count();
    assertEquals(points.size(), distinct, "number of distinct points");
  }

  private static void checkLabels(LabelledPoints points) {
    Set<Integer> labels = new HashSet<>();
    for (int k = 0; k < points.size(); k++) {
      int label = points.label(k);
      assertTrue(
          Integer.toUnsignedLong(label) < 1L << points.bits(),
          "the label " + label + " does not fit in " + points.bits() + " bits");
      assertTrue(labels.add(label), "two points have the label " + label);
    }
  }

  private static void checkRings(Rings rings) {
    for (int k = 0; k < rings.size(); k++) {
      assertTrue(
          rings.radius(k) > (k == 0 ? 0 : rings.radius(k - 1)),
          "radii must be positive and ascend");
    }
    checkMoments(rings, rings.size(), rings::probability, k -> rings.radius(k) * rings.radius(k));
  }

  private static void checkMoments(
      Constellation input, int size, IntToDoubleFunction probability, IntToDoubleFunction power) {
    double[] moments = new double[3];
    for (int k = 0; k < size; k++) {
      assertTrue(probability.applyAsDouble(k) >= 0, "probability " + k + " is negative or NaN");
      for (int order = 0; order < moments.length; order++) {
        moments[order] += probability.applyAsDouble(k) * Math.pow(power.applyAsDouble(k), order);
      }
    }
    assertEquals(1, moments[0], EXACT, "sum of the probabilities");
    assertEquals(1, moments[1], EXACT, "mean power of the table");
    assertEquals(moments[2], input.kurtosis(), EXACT * moments[2], "kurtosis of the table");
  }

  private static void checkUniformPhase(Sample sample) {
    int[] sectors = new int[32];
    for (int i = 0; i < sample.size; i++) {
      double turns = Math.atan2(sample.im[i], sample.re[i]) / (2 * Math.PI) + 1;
      sectors[(int) (turns * sectors.length) % sectors.length]++;
    }
    double expected = (double) sample.size / sectors.length;
    for (int count : sectors) {
      assertEquals(
          expected,
          count,
          Sample.SIGMAS * Math.sqrt(expected),
          "the phase must be uniform; symbols in one sector");
    }
  }

  private static Sample draw(Constellation constellation, double power) {
    Symbols symbols = symbols(constellation, power, SAMPLES, 0);
    return new Sample(symbols.copyRe(0), symbols.copyIm(0), power);
  }

  private static Symbols symbols(Constellation constellation, double power, int count, int seed) {
    double[] re = new double[count];
    Arrays.fill(re, Double.NaN);
    double[] im = re.clone();
    constellation.sample(power, Fixtures.randomness(seed).stream("symbols"), re, im);
    return Symbols.of(re, im);
  }

  private void forEach(Consumer<Constellation> check) {
    forEachFactory(
        create -> {
          Constellation made = create.get();
          check.accept(made instanceof SourceWithMemory memory ? memory.marginal() : made);
        });
  }

  private void forEachOutput(Consumer<Supplier<IntFunction<Object>>> check) {
    forEachFactory(
        create ->
            check.accept(
                () -> {
                  Constellation constellation = create.get();
                  return seed -> symbols(constellation, (seed + 1) * Bench.POWER, 4096, seed);
                }));
  }

  private void forEachFactory(Consumer<Supplier<Constellation>> check) {
    ConstellationPlugin plugin = plugin();
    forEachAccepted(
        List.of(plugin.name()),
        (settings, name) -> plugin.create(settings),
        (name, create) -> check.accept(create));
  }
}
