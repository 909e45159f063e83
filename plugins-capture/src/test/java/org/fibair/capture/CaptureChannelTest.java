package org.fibair.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fibair.capture.Bench.GAUSSIAN;
import static org.fibair.capture.Bench.QAM16;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.fibair.api.InputException;
import org.fibair.api.Parameter;
import org.fibair.api.Sequence;
import org.fibair.api.channel.Channel;
import org.fibair.api.channel.SequenceId;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureChannelTest {
  private static final int LENGTH = 12 * 512;

  private Bench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Bench(folder);
  }

  @Test
  void withoutAlignmentValuesStandAsTheyAreWithTrainingFirst() {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment y = bench.send(x, 100, 3, 2, 1, 0);
    Sequence second = test(bench.open(List.of(x), List.of(y), "align = off"), 1);
    assertThat(second.sent().copyRe(0)).isEqualTo(x.range(5 * 512, 6 * 512).re());
    assertThat(second.received().copyIm(0)).isEqualTo(y.range(5 * 512, 6 * 512).im());
  }

  @ParameterizedTest
  @CsvSource({
    "100, 0, 0, false, true",
    "100, 37, 0, false, true",
    "100, -2500, 1e-5, true, true",
    "100, 200, -0.3, false, false",
    "100, -1, 2.5, true, false",
    "0.5, 11, 0.01, true, true"
  })
  void everyImpairmentIsFoundAndUndone(
      double snr, int delay, double omega, boolean conjugated, boolean cyclic) {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment y = bench.send(x, snr, delay, 250, -2, omega);
    for (int t = 0; t < LENGTH && !cyclic; t++) {
      y.multiply(t, t - delay < 0 || t - delay >= LENGTH ? 0 : 1, 0);
    }
    if (conjugated) {
      y.conjugate();
    }
    Channel channel = bench.open(x, y);
    assertThat(found(channel, "delay")).isEqualTo(delay);
    assertThat(found(channel, "conjugated")).isEqualTo(conjugated ? 1 : 0);
    assertThat(found(channel, "scale")).isCloseTo(250, withinPercentage(8 / Math.sqrt(snr)));
    assertThat(2 * Math.PI * found(channel, "frequency-offset"))
        .isCloseTo(omega, within(4e-5 / Math.sqrt(snr)));
    assertThat(snr(channel)).isCloseTo(snr, withinPercentage(15));
    assertThat(bench.notes).anyMatch(note -> note.contains("delay " + delay));
    assertThat(bench.warnings).isEmpty();
  }

  @Test
  void swappedAndSkewedPolarizationsAreSortedOut() {
    List<Segment> x = List.of(bench.draw(GAUSSIAN, LENGTH), bench.draw(GAUSSIAN, LENGTH));
    List<Segment> y =
        List.of(bench.send(x.get(1), 100, 5, 1, 1, 0), bench.send(x.get(0), 100, 7, 3, 2, 0));
    Channel channel = bench.open(x, y, "");
    assertThat(channel.link().polarizations()).isEqualTo(2);
    assertThat(found(channel, "swapped.0")).isEqualTo(1);
    assertThat(found(channel, "delay.0")).isEqualTo(7);
    assertThat(snr(channel)).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void recordsWithTheirOwnDelaysAndPhasesAreAlignedOneByOne() {
    List<Segment> x = IntStream.range(0, 3).mapToObj(r -> bench.draw(GAUSSIAN, 2048)).toList();
    List<Segment> y =
        IntStream.range(0, 3).mapToObj(r -> bench.send(x.get(r), 100, 40 * r, 1, r, 0)).toList();
    Channel channel = bench.open(x, y, "");
    assertThat(found(channel, "delay-record-2")).isEqualTo(80);
    assertThat(snr(channel)).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void theTestPartHasNoSayInTheAlignment() {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment y = bench.send(x, 100, 0, 2, 1, 1e-3);
    Channel before = bench.open(x, y);
    for (Split.Block block : ((Replay) before).split().test()) {
      for (int i = block.start(); i < block.start() + 512; i++) {
        x.multiply(i, 0, 1.01);
        y.multiply(i, 0.5, 0);
      }
    }
    Channel after = bench.open(x, y);
    assertThat(after.link().parameters()).isEqualTo(before.link().parameters());
    assertThat(((Replay) after).symbols().factor()).isEqualTo(((Replay) before).symbols().factor());
    assertThat(bench.warnings).singleElement().asString().contains("8 of 8 test sequences stray");
  }

  @Test
  void aDriftingLaserPhaseHidesNeitherDelayNorScale() {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment y = bench.send(x, 100, 123, 4, 0, 0.05);
    double phase = 0;
    for (int t = 0; t < LENGTH; t++) {
      phase += 0.04 * bench.random.nextGaussian();
      y.multiply(t, Math.cos(phase), Math.sin(phase));
    }
    Channel channel = bench.open(x, y);
    assertThat(found(channel, "delay")).isEqualTo(123);
    assertThat(found(channel, "scale")).isCloseTo(4, withinPercentage(2));
  }

  @Test
  void scaledAndTurnedPointsLandExactlyOnTheConstellation() {
    bench.constellation = QAM16;
    Segment x = bench.draw(QAM16, LENGTH);
    Segment y = bench.send(x, 100, 0, 1, 0, 0);
    x.multiply(new Complex(70, 30));
    Channel channel = bench.open(x, y);
    double[] levels =
        IntStream.range(0, 4).mapToDouble(k -> Math.sqrt(Bench.POWER) * QAM16.im(k)).toArray();
    assertThat(test(channel, 0).sent().copyRe(0)).containsOnly(levels);
    assertThat(snr(channel)).isCloseTo(100, withinPercentage(10));
  }

  @Test
  void unrelatedDataCannotBeAligned() {
    for (int trial = 0; trial < 10; trial++) {
      Segment x = bench.draw(trial % 2 == 0 ? GAUSSIAN : QAM16, LENGTH);
      assertRefused(() -> bench.open(x, bench.draw(GAUSSIAN, LENGTH)), "could not align");
    }
    assertRefused(
        () -> bench.open(bench.draw(GAUSSIAN, LENGTH), Segment.zeros(LENGTH)), "could not align");
  }

  @Test
  void symbolsWithLessEntropyThanTheConstellationAreRefused() {
    Segment discrete = bench.draw(QAM16, LENGTH);
    assertRefused(() -> openOverAwgn(discrete), "take few values");

    Segment square = Segment.zeros(LENGTH);
    Arrays.setAll(square.re(), i -> bench.random.nextDouble(-0.03, 0.03));
    Arrays.setAll(square.im(), i -> bench.random.nextDouble(-0.03, 0.03));
    assertRefused(() -> openOverAwgn(square), "are not Gaussian");

    Segment filtered = bench.draw(GAUSSIAN, LENGTH);
    for (int i = LENGTH - 1; i > 0; i--) {
      filtered.re()[i] += filtered.re()[i - 1];
      filtered.im()[i] += filtered.im()[i - 1];
    }
    assertRefused(() -> openOverAwgn(filtered), "depend on their neighbours");

    bench.constellation = QAM16;
    assertRefused(() -> openOverAwgn(bench.draw(GAUSSIAN, LENGTH)), "do not lie on");
    Arrays.setAll(discrete.re(), i -> Math.abs(discrete.re()[i]));
    assertRefused(() -> openOverAwgn(discrete), "too high by about 1.00 bit");
  }

  @Test
  void aRepeatedPatternIsRefusedIfShortAndNamedIfLong() {
    assertRefused(() -> openOverAwgn(repeated(127)), "repeat after 127");
    openOverAwgn(repeated(2048));
    assertThat(bench.warnings)
        .singleElement()
        .asString()
        .contains("repeat after 2048", "at most 63 symbols");
  }

  @Test
  void changingATestSequencesSymbolsChangesNoSampleThatAnEqualizerSees() {
    bench.constellation = QAM16;
    Segment x = bench.draw(QAM16, LENGTH);
    Segment y = bench.send(x, 100, 17, 2, 1, 0.02);
    y.subtractConjugate(new Complex(0.1));
    y.subtract(new Complex(0.01));
    Replay before = (Replay) bench.open(x, y);
    before.split().test().forEach(block -> x.put(block.start(), bench.draw(QAM16, 512)));
    Replay after = (Replay) bench.open(x, y);
    assertThat(after.split()).isEqualTo(before.split());
    for (Split.Block block : before.split().test()) {
      assertThat(after.samples(block).values().copyRe(0))
          .containsExactly(before.samples(block).values().copyRe(0), within(1e-15));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.03, true", "0.03, false", "0.0001, true", "0.0001, false"})
  void onlyAReceiversImbalanceIsRemovedBeforeTheFrequencyOffset(double omega, boolean receivers) {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment launched = x.range(0, LENGTH);
    Complex image = new Complex(0.1, -0.05);
    launched.subtractConjugate(receivers ? Complex.ZERO : image);
    Segment y = bench.send(launched, 1000, 0, 1, 1, omega);
    y.subtractConjugate(receivers ? image : Complex.ZERO);
    // A transmitter's image stays, at −19 dB, for the equalizer.
    assertThat(snr(bench.open(x, y))).isCloseTo(receivers ? 1000 : 74, withinPercentage(15));
  }

  @Test
  void aCycleSlipIsPlacedAndLostSymbolsAreToldFromIt() {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Segment y = bench.send(x, 100, 0, 1, 0, 0);
    IntStream.range(4000, LENGTH).forEach(t -> y.multiply(t, 0, 1));
    bench.open(x, y);
    assertThat(bench.warnings).singleElement().asString().contains("jumps near symbol 4000");
    bench.warnings.clear();
    Segment slipped = bench.send(x, 100, 0, 1, 0, 0);
    slipped.put(4000, slipped.range(4001, LENGTH));
    bench.open(x, slipped);
    assertThat(bench.warnings).singleElement().asString().contains("slipped symbols");
  }

  @Test
  void aMixOfFormatsIsRefusedThoughItsCountsFit() {
    bench.constellation = QAM16;
    Segment inTurn = halves(i -> i % 6 < 3);
    assertRefused(() -> openOverAwgn(inTurn), "place in a frame");
    List<Segment> x = List.of(halves(i -> true), halves(i -> false));
    assertRefused(() -> bench.open(x, x, ""), "alike in all streams");
  }

  @Test
  void aQuadratureThatIsADelayedCopyLimitsTheFilter() {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Arrays.setAll(x.im(), i -> x.re()[(i + 24) % LENGTH]);
    openOverAwgn(x);
    assertThat(bench.warnings)
        .singleElement()
        .asString()
        .contains("come again after 24", "at most 23 symbols");
  }

  @Test
  void tooFewSymbolsAndAWrongPowerAreNamed() {
    assertRefused(() -> openOverAwgn(bench.draw(GAUSSIAN, LENGTH - 1)), "too few symbols");
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    x.multiply(new Complex(2));
    assertRefused(
        () -> bench.open(List.of(x), List.of(x), "align = off"), "launch power of 0.00 dBm");
  }

  @Test
  void trainingSpansTheCaptureAndNeverMeetsTheTest() {
    for (int training = 1; training < 12; training++) {
      Split split = Split.spread(4, 100, training, 12 - training);
      assertThat(split.training()).hasSize(training).startsWith(new Split.Block(0, 0));
      assertThat(split.test()).hasSize(12 - training).doesNotContainAnyElementsOf(split.training());
      assertThat(split.training().contains(new Split.Block(2, 300))).isEqualTo(training > 1);
    }
  }

  /** Draws 16-QAM on its diagonals or off them, which are 3 bit each at the same power. */
  private Segment halves(IntPredicate diagonal) {
    Segment x = bench.draw(QAM16, LENGTH);
    double both = 4 * Math.sqrt(Bench.POWER / 10);
    Arrays.setAll(
        x.re(),
        i -> Math.copySign(diagonal.test(i) ? x.im()[i] : both - Math.abs(x.im()[i]), x.re()[i]));
    return x;
  }

  private Segment repeated(int period) {
    Segment x = bench.draw(GAUSSIAN, LENGTH);
    Arrays.setAll(x.re(), i -> x.re()[i % period]);
    Arrays.setAll(x.im(), i -> x.im()[i % period]);
    return x;
  }

  private void openOverAwgn(Segment x) {
    bench.open(x, bench.send(x, 100, 0, 1, 0, 0));
  }

  private static Sequence test(Channel channel, int index) {
    return channel.simulate(new SequenceId(SequenceId.Role.TEST, index), purpose -> null);
  }

  private double snr(Channel channel) {
    double signal = 0;
    double noise = 0;
    for (int index = 0; index < bench.test; index++) {
      Sequence sequence = test(channel, index);
      for (int s = 0; s < sequence.sent().streams(); s++) {
        for (int i = 0; i < sequence.sent().length(); i++) {
          signal += sequence.sent().power(s, i);
          noise += Math.pow(sequence.received().re(s, i) - sequence.sent().re(s, i), 2);
          noise += Math.pow(sequence.received().im(s, i) - sequence.sent().im(s, i), 2);
        }
      }
    }
    return signal / noise;
  }

  private static double found(Channel channel, String name) {
    return channel.link().parameters().stream()
        .filter(parameter -> parameter.name().equals("capture-" + name))
        .mapToDouble(Parameter::value)
        .findFirst()
        .orElseThrow();
  }

  private static void assertRefused(ThrowingCallable opening, String cause) {
    assertThatThrownBy(opening)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(".npz", cause);
  }
}
