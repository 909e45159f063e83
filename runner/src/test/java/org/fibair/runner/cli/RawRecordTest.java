package org.fibair.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.fibair.io.ArrayFile;
import org.fibair.io.NumericArray;
import org.fibair.runner.cli.Transmission.Format;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RawRecordTest {
  private static final double SNR_DB = 25;

  private final SplittableRandom random = new SplittableRandom(3);
  private final Oscilloscope scope = new Oscilloscope();

  @TempDir Path folder;

  @Test
  void everyImpairmentIsReportedWithItsUnitAndNoTestSymbolMovesAValue() throws IOException {
    scope.clockPpm = -25;
    scope.offsetHz = 1.5e9;
    scope.linewidthHz = 1e6;
    scope.beta2Ps2 = -2170;
    scope.rotation = 0.6;
    scope.groupDelayPs = 9;
    scope.skewPs = 4;
    scope.gainOfQ = 0.9;
    scope.quadrature = 0.05;
    scope.dc = 0.2;
    Transmission transmission = transmit(Format.QAM16, 2, 8192);
    Complex[][] record = scope.record(transmission, SNR_DB, random);
    Shell shell = rate("first", transmission.sent, record, 32);

    assertThat(shell.err()).contains("surrogate wiener", "ps/nm", "The linear equalizer is used");
    assertThat(found("clock-offset", "ppm")).isCloseTo(-25, within(1.0));
    assertThat(found("roll-off", "")).isCloseTo(0.1, within(0.02));
    assertThat(found("frequency-offset", "Hz")).isCloseTo(1.5e9, within(5e6));
    assertThat(found("dispersion", "s2")).isCloseTo(-2170e-24, within(10e-24));
    assertThat(found("polarization-rotation", "rad")).isCloseTo(0.6, within(0.02));
    assertThat(found("differential-group-delay", "s")).isCloseTo(9e-12, within(0.3e-12));
    assertThat(found("iq-skew-2", "s")).isCloseTo(4e-12, within(0.2e-12));
    assertThat(found("iq-gain-1", "dB")).isCloseTo(20 * Math.log10(0.9), within(0.05));
    assertThat(found("iq-phase-2", "rad")).isCloseTo(0.05, within(0.01));
    assertThat(found("dc-offset-i-1", "rms")).isCloseTo(0.2 * Math.sqrt(2), within(0.03));

    ArrayFile before = export("first");
    rate("second", withOtherTestSymbols(transmission.sent, before), record, 32);
    ArrayFile after = export("second");
    assertThat(after.get("x").real()).isNotEqualTo(before.get("x").real());
    assertThat(after.get("y").real()).isEqualTo(before.get("y").real());
    assertThat(folder.resolve("second/equalized.csv"))
        .hasSameTextualContentAs(folder.resolve("first/equalized.csv"));
  }

  @Test
  void iqErrorsAreFoundWithTheCarrierBeyondTheSignalsBand() throws IOException {
    scope.offsetHz = 20e9;
    scope.skewPs = 3;
    scope.gainOfQ = 1.1;
    Transmission transmission = transmit(Format.QPSK, 1, 4096);
    Shell shell = rate("first", transmission.sent, scope.record(transmission, SNR_DB, random), 32);
    assertThat(shell.err()).doesNotContain("wiener");
    assertThat(found("iq-skew", "s")).isCloseTo(3e-12, within(0.2e-12));
    assertThat(found("iq-gain", "dB")).isCloseTo(20 * Math.log10(1.1), within(0.05));
  }

  @Test
  void aRealSignalIsNotTakenForIAndQInTurn() throws IOException {
    scope.pulse = Oscilloscope.rootRaisedCosine(0.5);
    Transmission transmission = transmit(Format.PAM8, 1, 4096);
    Shell shell = rate("pam", transmission.sent, scope.record(transmission, SNR_DB, random), 32);
    assertThat(shell.err()).contains("one dimension");
    assertThat(Shell.rates(folder.resolve("pam"))[0]).isCloseTo(transmission.rate(), within(0.03));
  }

  @Test
  void aWrongSymbolRateIsToldFromUnrelatedData() {
    scope.pulse = Oscilloscope.rootRaisedCosine(0.3);
    Transmission transmission = transmit(Format.QPSK, 1, 4096);
    Complex[][] record = scope.record(transmission, SNR_DB, random);

    Shell unrelated = rate("other", transmit(Format.QPSK, 1, 4096).sent, record, 32);
    assertThat(unrelated.status()).isEqualTo(2);
    assertThat(unrelated.err()).contains("could not align", "symbol rate is as given");

    Shell wrong = rate("wrong", transmission.sent, record, 31.5);
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err()).contains("aligns at 32 GBd, not 31.5 GBd", "--symbol-rate");
  }

  @Test
  void droppedSamplesAreNotTakenForAClockOffset() {
    Transmission transmission = transmit(Format.QPSK, 1, 8192);
    Complex[][] record = scope.record(transmission, SNR_DB, random);
    System.arraycopy(record[0], 16_033, record[0], 16_000, record[0].length - 16_033);
    Shell shell = rate("dropped", transmission.sent, record, 32);
    assertThat(shell.status()).isEqualTo(2);
    assertThat(shell.err()).contains("no samples were dropped");

    record = scope.record(transmission, SNR_DB, random);
    System.arraycopy(record[0], 10_002, record[0], 10_000, record[0].length - 10_002);
    assertThat(rate("few", transmission.sent, record, 32).err()).contains("The clock strays by");
  }

  private Transmission transmit(Format format, int streams, int symbols) {
    return new Transmission(format, SNR_DB, streams, symbols, symbols, 0, random);
  }

  private Shell rate(String name, Complex[][] sent, Complex[][] record, double statedGBd) {
    List<Object> command = scope.save(folder.resolve(name + ".npz"), sent, record, statedGBd);
    command.addAll(List.of("--out", folder.resolve(name), "--set", "sweep=null"));
    command.addAll(List.of("--set", "receivers.sic=null", "--set", "receivers.jdd=null"));
    return Shell.fibair(command.toArray());
  }

  private ArrayFile export(String run) {
    Path file = folder.resolve(run + "-export.npz");
    Shell shell = Shell.fibair("export", folder.resolve(run).resolve("campaign.conf"), file);
    assertThat(shell.status()).as(shell.err()).isZero();
    return ArrayFile.read(file);
  }

  /** Finds each exported test sequence in the pattern, and reverses it there. */
  private static Complex[][] withOtherTestSymbols(Complex[][] sent, ArrayFile export) {
    NumericArray x = export.get("x");
    int length = x.shape()[2];
    Complex[][] changed = Arrays.stream(sent).map(Complex[]::clone).toArray(Complex[][]::new);
    String pattern = signs(Arrays.stream(sent[0]).mapToDouble(Complex::getReal).toArray());
    for (int n = (int) export.get("training").real()[0]; n < x.shape()[0]; n++) {
      int from = n * sent.length * length;
      int start = pattern.indexOf(signs(Arrays.copyOfRange(x.real(), from, from + length)));
      for (int i = 0; i < sent.length * length; i++) {
        changed[i / length][start + i % length] = sent[i / length][start + length - 1 - i % length];
      }
    }
    return changed;
  }

  private static String signs(double[] values) {
    return String.join("", Arrays.stream(values).mapToObj(v -> v > 0 ? "+" : "-").toList());
  }

  private double found(String name, String unit) throws IOException {
    String line =
        Files.readAllLines(folder.resolve("first/parameters.csv")).stream()
            .filter(row -> row.contains(",capture-" + name + ","))
            .findFirst()
            .orElseThrow();
    assertThat(line).endsWith("," + unit);
    String[] cells = line.split(",", -1);
    return Double.parseDouble(cells[cells.length - 2]);
  }
}
