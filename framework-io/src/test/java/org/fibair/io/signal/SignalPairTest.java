package org.fibair.io.signal;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalPairTest {
  @TempDir Path folder;

  /** Column c of row i holds c + i²/1000, so a value tells where it came from. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x_re,x_im,y_re,y_im | 4 | 1 | 0 | 2",
        "Rx Q,Rx I,Tx Q,Tx I | 4 | 1 | 3 | 1",
        "time,tx_bits,sentReal,sentImag,receivedReal,receivedImag | 6 | 1 | 2 | 4",
        "txXI,txXQ,txYI,txYQ,rxXI,rxXQ,rxYI,rxYQ | 8 | 2 | 2 | 6",
        "x2_re,x2_im,x1_re,x1_im,y1_re,y1_im,y2_re,y2_im | 8 | 2 | 0 | 6",
        "# no header | 4 | 1 | 0 | 2",
        "# no header | 8 | 2 | 2 | 6"
      })
  void columnsAreFoundByNameOrOrder(String header, int width, int streams, int sent, int received)
      throws IOException {
    SignalPair capture = read(table(header, width), "", "");
    assertThat(capture.sent().streams()).isEqualTo(streams);
    assertThat(capture.sent().length()).isEqualTo(50);
    assertThat(capture.sent().re(0, streams - 1, 0)).isEqualTo(sent);
    assertThat(capture.received().re(0, streams - 1, 0)).isEqualTo(received);
  }

  @Test
  void unknownNamesAreListedAndCanBeGiven() throws IOException {
    Path file = table("a,b,c,d", 4);
    assertThatThrownBy(() -> read(file, "", ""))
        .hasMessageContainingAll("a (50), b (50)", "--sent");
    assertThat(read(file, "D,c", "1,2").sent().im(0, 0, 0)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"time (ns), 8e9", "TIME (NS), 8e9", "t_us, 8e6"})
  void aTimeColumnGivesTheSampleRate(String heading, double rate) throws IOException {
    StringBuilder text = new StringBuilder(heading + ",sent,received\n");
    for (int i = 0; i < 64; i++) {
      text.append(i / 8.0).append(',').append(i % 3).append(',').append(i % 5).append('\n');
    }
    SignalPair pair = read(Files.writeString(folder.resolve("times.csv"), text), "", "");
    assertThat(pair.time().orElseThrow().sampleRate()).isCloseTo(rate, within(1.0));
  }

  @Test
  void aMissingQuadratureIsNotTakenForARealSignal() throws IOException {
    Path file = table("tx_i,rx_i,rx_q", 3);
    assertThatThrownBy(() -> read(file, "", "")).hasMessageContaining("tx_i is one quadrature");
  }

  @ParameterizedTest
  @CsvSource({
    "1 40, 1, 1, 1", "40 1, 1, 1, 1", "2 40, 1, 2, 1", "40 2, 1, 2, 2", "3 40, 3, 1, 1",
    "40 3, 3, 1, 3", "3 2 40, 3, 2, 1", "40 2 3, 3, 2, 6", "2 3 40, 3, 2, 1", "3 4 40, 3, 4, 1"
  })
  void timeIsTheLongestDimension(String extents, int records, int streams, int step) {
    int[] shape = Stream.of(extents.split(" ")).mapToInt(Integer::parseInt).toArray();
    Signal sent = read(npz(array("tx", shape), array("rx", shape)), "", "").sent();
    assertThat(List.of(sent.records(), sent.streams(), sent.length()))
        .containsExactly(records, streams, 40);
    assertThat(sent.re(0, 0, 5)).isEqualTo(5 * step);
  }

  @Test
  void aLoneMatrixHoldsBothSidesUnlessItsNameSaysOtherwise() {
    assertThat(read(npz(array("data", 40, 2)), "", "").received().re(0, 0, 3)).isEqualTo(7);
    assertThatThrownBy(() -> read(npz(array("rx", 40, 2)), "", ""))
        .hasMessageContaining("cannot tell");
  }

  @Test
  void onePatternServesManyRecords() {
    SignalPair capture = read(npz(array("x", 40), array("y", 3, 40)), "", "");
    assertThat(capture.sent().re(2, 0, 7)).isEqualTo(7);
    assertThat(capture.received().re(2, 0, 7)).isEqualTo(87);
  }

  private Path table(String header, int width) throws IOException {
    String rows =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    IntStream.range(0, width)
                        .mapToObj(c -> "" + (c + i * i / 1000.0))
                        .collect(joining(",")))
            .collect(joining("\n"));
    return Files.writeString(folder.resolve("c.csv"), header + "\n" + rows);
  }

  private Path npz(NumericArray... arrays) {
    Path file = folder.resolve("c.npz");
    ArrayFormat.NPZ.write(file, List.of(arrays));
    return file;
  }

  private static NumericArray array(String name, int... shape) {
    double[] values =
        IntStream.range(0, Arrays.stream(shape).reduce(1, (a, b) -> a * b))
            .asDoubleStream()
            .toArray();
    return NumericArray.ofComplex(name, values, values, shape);
  }

  private static SignalPair read(Path file, String sent, String received) {
    return SignalPair.read(new SignalPair.Source(file, file, sent, received, false));
  }
}
