package org.fibair.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.fibair.io.ArrayFile;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RateCommandTest {
  private static final Path RINGS = Path.of("../testdata/captures/urr32.npz");

  private final SplittableRandom random = new SplittableRandom(1);

  @TempDir Path folder;

  @Test
  void aScaledTurnedAndDelayedTableRatesAsTheUntouchedCapture() throws IOException {
    ArrayFile original = ArrayFile.read(RINGS);
    NumericArray x = original.get("x");
    NumericArray y = original.get("y");
    int n = y.size();
    double[] re = new double[n];
    double[] im = new double[n];
    Arrays.setAll(re, i -> -40 * y.imaginary()[(i + 250) % n]);
    Arrays.setAll(im, i -> 40 * y.real()[(i + 250) % n]);
    Path table =
        save(
            "lab.csv",
            NumericArray.ofComplex("tx", x.real(), x.imaginary(), n),
            NumericArray.ofComplex("rx", re, im, n));

    assertThat(rate(RINGS, "untouched").status()).isZero();
    assertThat(rate(table, "table").err()).contains("delay -250", "32 rings");
    double[] untouched = Shell.rates(folder.resolve("untouched"));
    assertThat(Shell.rates(folder.resolve("table"))).containsExactly(untouched, within(1e-3));
    // The reference for 16 stages holds for all three records, and this run tests on 70% of them.
    assertThat(untouched[1]).isCloseTo(8.797, within(0.06));
  }

  @Test
  void shapedPointsWithoutNoiseRateAtTheirEntropyAndTheCampaignRunsAgain() throws IOException {
    double[] re = levels(8000);
    double[] im = levels(8000);
    Path file =
        save(
            "s.mat",
            NumericArray.ofComplex("x", re, im, 8000),
            NumericArray.ofComplex("y", re, im, 8000));

    assertThat(rate(file, "first").err()).contains("16 points with Maxwell–Boltzmann");
    double entropy = 2 * (1 - (0.2 * Math.log(0.2) + 0.8 * Math.log(0.8)) / Math.log(2));
    assertThat(Shell.rates(folder.resolve("first"))[0]).isCloseTo(entropy, within(0.07));
    Shell.fibair("run", folder.resolve("first/campaign.conf"), "--out", folder.resolve("again"));
    assertThat(folder.resolve("again/results.csv"))
        .hasSameTextualContentAs(folder.resolve("first/results.csv"));
  }

  @Test
  void aRefusedCaptureExitsWithTwoAndLeavesNoFolder() {
    Path unrelated =
        save(
            "u.npz",
            NumericArray.ofComplex("x", levels(2000), levels(2000), 2000),
            NumericArray.ofComplex("y", levels(2000), levels(2000), 2000));
    Shell refusal = rate(unrelated, "runs/u");
    assertThat(refusal.status()).isEqualTo(2);
    assertThat(refusal.err()).startsWith(unrelated + ": y: could not align");
    assertThat(folder.resolve("runs")).doesNotExist();

    Path few =
        save(
            "f.npz",
            NumericArray.ofReal("x", levels(99), 99),
            NumericArray.ofReal("y", levels(99), 99));
    assertThat(rate(few, "f").err()).contains("f.npz: x has too few symbols");
  }

  /** Draws ±1 with probability 0.8, and else ±3. */
  private double[] levels(int count) {
    return random
        .doubles(count)
        .map(u -> (u < 0.8 ? 1 : 3) * (random.nextBoolean() ? 1 : -1))
        .toArray();
  }

  private Path save(String name, NumericArray... arrays) {
    Path file = folder.resolve(name);
    ArrayFormat.forOutput(file).write(file, List.of(arrays));
    return file;
  }

  private Shell rate(Path file, String out) {
    return Shell.fibair(
        "rate",
        file,
        "--out",
        folder.resolve(out),
        "--set",
        "receivers.jdd=null",
        "--set",
        "receivers.sic.detector.stages=16");
  }
}
