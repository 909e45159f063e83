package org.fibair.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.fibair.api.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTablesTest {
  private static final String CLEAN = "tx_i,tx_q\n0.5,-1.25\n-7,2\n0.001,3\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        CLEAN,
        "TX I;TX Q\r\n0,5;-1,25\r\n-7;2\r\n1e-3;3",
        "txI\ttxQ\r.5\t−1.25\r-7.\t+2.\r1D-3\t３\r",
        "  tx_re   tx_im\n  0,5   -1,25\n -7  2\n\n 1,0E-3 3 # last\n",
        "Run 3, bench B\n,\n% made by \"me\nRate,50e9\nRe(tx),Im(tx)\n0.5,-1.25\n,\n-7,2\n0.001,3\nEnd\n",
        "sep=,\n\"tx_q\", \"tx_i\",note,\n\"-1,25\", \"0,5\",\"a\nb\",\n2,-7,ok,\n3,\"0,001\",,\n",
        "Rx,,Tx,\nI,Q,I,Q\n1,1,0.5,-1.25\n1,1,-7,2\n1,1,0.001,3\n",
        "tx_i (mV),tx_q (mV)\nmV,mV\n0.5,-1.25\n-7,2\n0.001,3\n",
        "# tx_i tx_q\n0.5 -1.25\n-7 2\n0.001 3\n",
        "// complex\ntx\n0.5-1.25i\n (-7+2j)\n1e-3 + 3i\n",
        ",tx\n0,(0.5+-1.25j)\n1,-7+i*2\n2,1e-3+3*J\n",
        "```csv\ntx\n0,5-1,25i\n-7+2i\n0,001+3i\n```\n"
      })
  void everySpellingGivesTheSameValues(String text) throws IOException {
    assertClean(Files.writeString(folder.resolve("t.csv"), text));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-16LE,false", "UTF-32LE,true"})
  void everyUnicodeEncodingGivesTheSameValues(Charset charset, boolean mark) throws IOException {
    Path file = Files.writeString(folder.resolve("t.txt"), (mark ? "\uFEFF" : "") + CLEAN, charset);
    assertClean(file);
    assertThat(TextFiles.read(file)).isEqualTo(CLEAN);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("a,b\n1,NaN\n2,3\n", "t.csv:2: column b holds \"NaN\""),
        Arguments.of("n/a,1.5\n2,3.5\n4,-5\n", "t.csv:1: column 1 holds \"n/a\""),
        Arguments.of("a,b\n\n# c\n1,#DIV/0!\n2,3\n", "t.csv:4: column b"),
        Arguments.of("a,b\n1,2\n3,4\n5", "t.csv:4: column b has no value"),
        Arguments.of("a,b\n1,(2.5)\n3,4\n", "t.csv:2: column b"),
        Arguments.of("a,b\n1,2.5-\n3,4\n", "t.csv:2: column b"),
        Arguments.of("a,b\n1,2f\n3,4\n", "t.csv:2: column b"),
        Arguments.of("a,b\n1,2\noops\n3,4\n", "t.csv:3: column a"),
        Arguments.of("a,b\n1,2\n3,4\n5,6,7\n", "t.csv:4: this line has 3 values"),
        Arguments.of("n,a\nu,2\nv,4\nTotal,6\n", "t.csv:4: the row \"Total\" is a summary"),
        Arguments.of("a;b\n1,234;1\n987;2\n", "decimals or thousands"),
        Arguments.of("a;b\n1.234;1\n0,5;2\n", "decimals or thousands"),
        Arguments.of("0,707\n-0,707\n", "separate columns or mark decimals"),
        Arguments.of("I,Q\n0,5,-1,25\n1,5,2,5\n", "the header has 2 names"),
        Arguments.of("0,1\n0.5,1.5\n2.5,-1.0\n", "the columns' numbers"),
        Arguments.of("1.5- (2)\n1 2\n3 4\n", "t.csv:1: column 1"),
        Arguments.of("# Created by Octave\n1 2\n", "-v7"),
        Arguments.of("a,b\n", "no rows of numbers"),
        Arguments.of("", "is empty"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aDoubtfulTableIsRefusedWithItsCause(String text, String cause) throws IOException {
    Path file = Files.writeString(folder.resolve("t.csv"), text);
    assertThatThrownBy(() -> readAll(file))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void longRowsAreSignals() throws IOException {
    String text = "Title\ntx" + ",1+2i".repeat(20_000) + "\nrx" + ",-3.5i".repeat(20_000);
    ArrayFile file = ArrayFile.read(Files.writeString(folder.resolve("t.csv"), text));
    assertThat(file.get("tx").imaginary()).hasSize(20_000).containsOnly(2);
    assertThat(file.get("rx").imaginary()).hasSize(20_000).containsOnly(-3.5);
  }

  @Test
  void theHeaderThatPandasGivesALoneColumnIsNoValue() {
    Path file = Path.of("src/test/resources/org/fibair/io/pandas-points.csv");
    assertThat(ArrayFile.read(file).arrays().get(0).size()).isEqualTo(16);
  }

  @Test
  void columnsWithoutNamesGoByNumber() throws IOException {
    String pandas = ",0,1\n0,0.5,1.5\n1,2.5,3.5\n";
    ArrayFile file = ArrayFile.read(Files.writeString(folder.resolve("t.csv"), pandas));
    assertThat(file.hasNames()).isFalse();
    assertThat(file.get("2,3").imaginary()).containsExactly(1.5, 3.5);
  }

  @Test
  void damagedTextGivesNumbersOrAMessage() throws IOException {
    SplittableRandom random = new SplittableRandom(3);
    String noise = ",;\t \n\r\"'#%/()[]+-*.eEijdn019\0−|";
    int refused = 0;
    for (int trial = 0; trial < 300; trial++) {
      StringBuilder text = new StringBuilder(trial % 2 == 0 ? CLEAN : "1+2i (3-4j)\n5 6e-1i\n");
      for (int edit = random.nextInt(1, 6); edit > 0; edit--) {
        int at = random.nextInt(text.length());
        text.replace(at, at + random.nextInt(3), "" + noise.charAt(random.nextInt(noise.length())));
      }
      try {
        readAll(Files.writeString(folder.resolve("t.csv"), text));
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("t.csv");
        refused++;
      }
    }
    assertThat(refused).isBetween(60, 280);
  }

  @Test
  void typographyIsUndoneExceptInFileNames() {
    assertThat(TextFiles.normalize("p\u00A0= −7 \u03BCW, q = “–3 dBm”, f = \"a–b\u03BC.mat\""))
        .isEqualTo("p = -7 \u00B5W, q = \"-3 dBm\", f = \"a–b\u03BC.mat\"");
  }

  @Test
  void aWindowsCodePagePassesInUnitsAndCommentsOnly() throws IOException {
    Charset windows = Charset.forName("windows-1252");
    Path file = Files.writeString(folder.resolve("c.conf"), "a = 1 µW\r\nb = 2 # café", windows);
    assertThat(TextFiles.read(file)).startsWith("a = 1 µW\nb = 2 # caf");
    Files.writeString(file, "a = 1\nfile = \"café.mat\"", windows);
    assertThatThrownBy(() -> TextFiles.read(file)).hasMessageContainingAll("c.conf:2", "UTF-8");
  }

  private static void readAll(Path path) {
    ArrayFile file = ArrayFile.read(path);
    file.arrays().forEach(file::requireFinite);
  }

  private static void assertClean(Path path) {
    ArrayFile file = ArrayFile.read(path);
    NumericArray tx = file.requireFinite(file.get("tx"));
    assertThat(tx.real()).containsExactly(0.5, -7, 0.001);
    assertThat(tx.imaginary()).containsExactly(-1.25, 2, 3);
  }
}
