package org.fibair.capture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class GrayLabelsTest {
  @Test
  void nearestNeighboursDifferInOneBit() {
    for (Segment shape :
        List.of(Shapes.pam(8), Shapes.qam(8), Shapes.qam(64), Shapes.psk(4), Shapes.psk(16))) {
      List<String> labels = GrayLabels.of(points(shape)).orElseThrow();
      double nearest = shape.distance(0, shape, 1);
      for (int a = 0; a < shape.length(); a++) {
        for (int b = 0; b < a; b++) {
          int differing = Integer.parseInt(labels.get(a), 2) ^ Integer.parseInt(labels.get(b), 2);
          if (shape.distance(a, shape, b) < 1.01 * nearest) {
            assertThat(Integer.bitCount(differing)).isOne();
          }
        }
      }
    }
  }

  @Test
  void aCrossAndSixLevelsHaveNone() {
    assertThat(GrayLabels.of(points(Shapes.cross(32).orElseThrow()))).isEmpty();
    assertThat(GrayLabels.of(points(Shapes.pam(6)))).isEmpty();
  }

  private static List<Complex> points(Segment shape) {
    return IntStream.range(0, shape.length()).mapToObj(shape::get).toList();
  }
}
