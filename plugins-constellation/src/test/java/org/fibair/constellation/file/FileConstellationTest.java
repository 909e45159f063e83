package org.fibair.constellation.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.fibair.api.InputException;
import org.fibair.api.channel.Link;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.LabelledPoints;
import org.fibair.api.constellation.PairedPoints;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.api.constellation.Source;
import org.fibair.api.constellation.SourceWithMemory;
import org.fibair.api.settings.Settings;
import org.fibair.io.ArrayFormat;
import org.fibair.io.NumericArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a slash ends a line. */
class FileConstellationTest {
  private static final String POINTS = "3 4/-3 4/-3 -4/3 -4";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I,Q,probability,label/3,4,.5,0/-3,4,.25,1/-3,-4,.125,3/3,-4,.125,2",
        "Label;P(x);y;x/1;4;4;3/2;2;4;-3/4;1;-4;-3/3;1;-4;3",
        "index,point,b1,b0,p/1,3+4i,0,0,4/2,-3+4i,0,1,2/3,-3-4i,1,1,1/4,3-4i,1,0,1",
        "3. 4. 0.5 00/-3. 4. 0.25 01/-3. -4. 0.125 11/3. -4. 0.125 10",
        "1 3 4 0 0 0.5/2 -3 4 0 1 0.25/3 -3 -4 1 1 0.125/4 3 -4 1 0 0.125"
      })
  void everyLayoutGivesThePointsProbabilitiesAndLabels(String table) throws IOException {
    LabelledPoints points = (LabelledPoints) create(text("c.csv", table), null);
    assertPointsAndLabels(points);
    assertThat(points.entropy(1)).isCloseTo(1.75, within(1e-12));
  }

  @Test
  void matricesOfPointsAndBitsMayLieEitherWay() {
    Path file = folder.resolve("c.mat");
    ArrayFormat.MAT.write(
        file,
        List.of(
            NumericArray.ofReal("X", new double[] {3, 4, -3, 4, -3, -4, 3, -4}, 4, 2),
            NumericArray.ofReal("Lbin", new double[] {0, 0, 1, 1, 0, 1, 1, 0}, 2, 4),
            NumericArray.ofReal("snr", new double[] {10}, 1)));
    assertPointsAndLabels((LabelledPoints) create(file, null));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0/1/3/2", "0 0/0 1/1 1/1 0", "0,0/0,1/1,1/1,0", "bits/00/01/11/10"})
  void labelsMayComeInASecondFile(String labels) throws IOException {
    assertPointsAndLabels((LabelledPoints) create(text("c.txt", POINTS), text("l.txt", labels)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "XI,XQ,YI,YQ,p,label/3,4,-3,4,2,0/-3,4,3,-4,1,1/3,-4,3,4,1,2",
        "x,y,probability,bits/3+4i,-3+4i,2,00/-3+4i,3-4i,1,01/3-4i,3+4i,1,10",
        "x1,x2,x3,x4,p,b0,b1/3,4,-3,4,2,0,0/-3,4,3,-4,1,0,1/3,-4,3,4,1,1,0",
        "label,p,YQ,YI,XQ,XI/0,2,4,-3,4,3/1,1,-4,3,4,-3/2,1,4,3,-4,3",
        "x3,x1,x4,x2,p,label/-3,3,4,4,2,0/3,-3,-4,4,1,1/3,3,4,-4,1,2",
        "I1,Q1,I2,Q2,p,label/3,4,-3,4,2,0/-3,4,3,-4,1,1/3,-4,3,4,1,2",
        "3 4 -3 4 0.5 0/-3 4 3 -4 0.25 1/3 -4 3 4 0.25 2"
      })
  void everyLayoutGivesPointsInFourDimensions(String table) throws IOException {
    assertPairs(create(text("c.csv", table), null));
  }

  @Test
  void aMatrixMayHoldFourRealOrTwoComplexColumns() {
    double[] re = {3, -3, -3, 3, 3, 3, 9, 9, 9, 8};
    double[] im = {4, 4, 4, -4, -4, 4, 0, 0, 0, 0};
    double[] both =
        IntStream.range(0, 20).mapToDouble(i -> (i % 2 == 0 ? re : im)[i / 2]).toArray();
    for (NumericArray points :
        List.of(NumericArray.ofComplex("X", re, im, 5, 2), NumericArray.ofReal("X", both, 5, 4))) {
      Path file = folder.resolve("c.npz");
      ArrayFormat.NPZ.write(
          file,
          List.of(
              points,
              NumericArray.ofReal("p", new double[] {2, 1, 1, 0, 0}, 5),
              NumericArray.ofReal("L", new double[] {0, 1, 2, 3, 4}, 5)));
      assertPairs(create(file, null));
    }
  }

  private static void assertPairs(Constellation constellation) {
    PairedPoints pairs = (PairedPoints) ((SourceWithMemory) constellation).marginal();
    assertThat(pairs.re(pairs.point(1, 1))).isCloseTo(0.6, within(1e-12));
    assertThat(pairs.im(pairs.point(1, 1))).isCloseTo(-0.8, within(1e-12));
    assertThat(pairs.probability(pairs.point(0, 1))).isCloseTo(0.375, within(1e-12));
    assertThat(pairs.pairProbability(0)).isEqualTo(0.5);
    assertThat(pairs.pairLabel(2)).isEqualTo(2);
    assertThatThrownBy(() -> Source.of(constellation, Link.builder(1, 8, 1).build()))
        .hasMessageContaining("channel.polarizations = 2");
    Link twoModes = Link.builder(4, 8, 1, 1, 1, 1).build();
    assertThat(Source.of(constellation, twoModes).draw(new SplittableRandom(1)).streams())
        .isEqualTo(4);
  }

  @Test
  void pointsAloneAreEquallyLikelyAndUnlabelled() throws IOException {
    Constellation points = create(text("c.txt", POINTS), null);
    assertThat(points).isInstanceOf(Points.class).isNotInstanceOf(LabelledPoints.class);
    assertThat(points.entropy(1)).isCloseTo(2, within(1e-12));
  }

  @Test
  void radiiGiveRingsInAscendingOrder() throws IOException {
    Rings rings = (Rings) create(text("c.csv", "radius,probability/3,1/1,3"), null);
    assertThat(rings.radius(0)).isCloseTo(1 / Math.sqrt(3), within(1e-12));
    assertThat(rings.probability(0)).isEqualTo(0.75);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 1/-1 1/1 1 | points 1 and 3",
        "1 1 -1/-1 1 1/1 -1 1 | two or four dimensions",
        "1 1 1 -1 -1 1/-1 1 -1 1 1 -1 | two or four dimensions",
        "1 1 1 -1/-1 -1 -1 1/1 1 1 -1 | points 1 and 3 are equal in all four",
        "I,Q,p/1,1,-1/-1,1,2 | probabilities",
        "I,Q,share/1,1,.75/-1,1,.25 | cannot tell",
        "I,Q,label/1,1,2/-1,1,2/1,-1,0 | equal for points 1 and 2",
        "I,label/1,0/-1,1 | the other is missing",
        "I,Q/1,1/-1,NaN | c.csv:3",
        "0 0 | no constellation"
      })
  void aFaultyTableIsRefusedWithItsCause(String table, String cause) throws IOException {
    Path file = text("c.csv", table);
    assertThatThrownBy(() -> create(file, null))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("c.csv", cause);
  }

  private static void assertPointsAndLabels(LabelledPoints points) {
    assertThat(points.re(1)).isCloseTo(-0.6, within(1e-12));
    assertThat(points.im(1)).isCloseTo(0.8, within(1e-12));
    assertThat(points.bits()).isEqualTo(2);
    assertThat(IntStream.range(0, points.size()).map(points::label)).containsExactly(0, 1, 3, 2);
  }

  private Path text(String name, String table) throws IOException {
    return Files.writeString(folder.resolve(name), table.replace('/', '\n'));
  }

  private static Constellation create(Path file, Path labels) {
    FilePlugin plugin = new FilePlugin();
    String block = "file = " + ConfigUtil.quoteString(file.toString());
    block += labels == null ? "" : ", labels = " + ConfigUtil.quoteString(labels.toString());
    return plugin.create(Settings.parse(plugin.settings(), block));
  }
}
