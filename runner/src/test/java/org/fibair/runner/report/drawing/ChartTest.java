package org.fibair.runner.report.drawing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fibair.runner.report.Report;
import org.fibair.runner.report.drawing.Axis.Scale;
import org.fibair.runner.report.drawing.Series.Kind;
import org.fibair.runner.report.drawing.Series.Point;
import org.junit.jupiter.api.Test;

public class ChartTest {
  static String svg(Axis x, Axis y, List<Point> points) {
    return Report.painter()
        .apply(
            new Figure(
                new Figure.Topic("t", "T", ""),
                "",
                x,
                y,
                List.of(new Series("s", Kind.CURVE, points))));
  }

  public static List<MatchResult> all(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().toList();
  }

  static double number(MatchResult match, int group) {
    return Double.parseDouble(match.group(group));
  }

  @Test
  void markersAndBarsLieWhereTheirValuesSay() {
    String svg =
        svg(
            Axis.linear("x", "x").on(Scale.LOG2),
            Axis.rate("y").within(8, 9),
            List.of(new Point(1, 8, 0.1), new Point(2, 8.75, 0.1), new Point(16, 9, 0.1)));
    MatchResult frame =
        all("<rect x=\"(.*?)\" y=\"(.*?)\" width=\"(.*?)\" height=\"(.*?)\"", svg).get(0);
    String curve = all("<g clip-path[^>]*fill=\"#0072b2\">.*", svg).get(0).group();
    MatchResult marker = all(" x=\"(.*?)\" y=\"(.*?)\"", curve).get(1);
    // The frame is 4% wider than the range on each side; a circle starts at its right edge.
    double centre = number(marker, 1) - 0.45 * Style.MARKER_SIZE;
    assertThat(centre).isCloseTo(number(frame, 1) + number(frame, 3) * 0.29 / 1.08, within(0.7));
    assertThat(number(marker, 2))
        .isCloseTo(number(frame, 2) + number(frame, 4) * 0.29 / 1.08, within(0.7));
    MatchResult bar = all("#0072b2\" stroke-width=\"1\" d=\"m[^v]*v([\\d.]+)", svg).get(0);
    assertThat(number(bar, 1)).isCloseTo(number(frame, 4) * 0.2 / 1.08, within(0.2));
  }

  @Test
  void onALogarithmicAxisABarThroughZeroRunsToTheFrameAndItsPointStaysInView() {
    String svg =
        svg(
            Axis.linear("x", "x"),
            Axis.linear("y", "y").on(Scale.LOG10),
            List.of(new Point(1, 1e-6, 99e-6), new Point(2, 1e-2, 1e-9)));
    MatchResult frame =
        all("<rect x=\"(.*?)\" y=\"(.*?)\" width=\"(.*?)\" height=\"(.*?)\"", svg).get(0);
    MatchResult bar = all("#0072b2\" stroke-width=\"1\" d=\"m[^v]*v([\\d.]+)", svg).get(0);
    // Four decades and 4% on each side, of which the bar takes two and the lower margin.
    assertThat(number(bar, 1)).isCloseTo(number(frame, 4) * 2.16 / 4.32, within(0.3));
  }

  @Test
  void limitsTakeTheColourOfTheirCurveAndBreakItsLine() {
    Series other = new Series("a", Kind.CURVE, List.of(new Point(1, 1)));
    Series curve =
        new Series(
            "b",
            Kind.CURVE,
            List.of(new Point(1, 4), new Point(2, 3), new Point(4, 2), new Point(5, 1)));
    Series limits = new Series("b, upper limit", Kind.LIMITS, "b", List.of(new Point(3, 1)));
    List<Style> styles = new Palette().styles(List.of(other, curve, limits));
    assertThat(styles.get(2).color()).isEqualTo(styles.get(1).color());
    Axis axis = Axis.linear("x", "x");
    String svg =
        Report.painter()
            .apply(
                new Figure(new Figure.Topic("t", "T", ""), "", axis, axis, List.of(curve, limits)));
    String path = all("#0072b2\" stroke-width=\"1.4\" d=\"([^\"]*)", svg).get(0).group(1);
    assertThat(all("[mM]", path)).hasSize(2);
  }

  @Test
  void aCurveKeepsItsColourWhenAnotherIsMissing() {
    Series awgn = new Series("awgn", Kind.CURVE, List.of());
    Series sic = new Series("sic", Kind.CURVE, List.of());
    Palette palette = new Palette();
    Style first = palette.styles(List.of(awgn, sic)).get(1);
    assertThat(palette.styles(List.of(sic)).get(0).color()).isEqualTo(first.color());
  }

  @Test
  void tickLabelsStateTheValueAtTheirPlace() {
    Axis axis = Axis.linear("", "");
    AxisTicks tiny = new AxisTicks(axis, new double[] {2.9e-12, 3.4e-12}, 300, 30);
    assertThat(tiny.label(tiny.place(3.2e-12))).isEqualTo("3.2×10⁻¹²");
    AxisTicks powers = new AxisTicks(axis, new double[] {-14, -3}, 400, 30);
    assertThat(powers.label(powers.place(-7))).isEqualTo("−7");
    AxisTicks stages = new AxisTicks(axis.on(Scale.LOG2), new double[] {1, 64}, 400, 30);
    assertThat(stages.label(stages.place(32))).isEqualTo("32");
    AxisTicks decades = new AxisTicks(axis.on(Scale.LOG10), new double[] {0, 1e-7, 0.1}, 300, 30);
    assertThat(decades.label(decades.place(1e-5))).isEqualTo("10⁻⁵");
  }

  @Test
  void dataOfAnySizeAndSpreadGetsTicksOnBothAxes() {
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      double size = trial % 8 == 0 ? 0 : Math.pow(10, random.nextInt(60) - 30);
      double spread = trial % 5 == 0 ? 0 : size * Math.pow(10, 1 - random.nextInt(12));
      List<Point> points = new ArrayList<>(List.of(new Point(1, Double.POSITIVE_INFINITY)));
      for (int at = trial % 4; at >= 0; at--) {
        points.add(new Point(at * spread - size, size + random.nextGaussian() * spread));
      }
      String svg = svg(Axis.linear("x", "x"), Axis.rate("y"), points);
      String grid =
          all("<g fill=\"#e2e2e2\">.*", svg).stream()
              .map(MatchResult::group)
              .reduce("", String::concat);
      assertThat(all("<use", grid)).as("%s", points).hasSizeBetween(6, 30);
      assertThat(svg).doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void holesStayWithTheirOutlineWhicheverComesFirstAndRepeatsAreShared() {
    Path2D letters = new Path2D.Double();
    for (int x : new int[] {0, 20}) {
      letters.append(new Rectangle2D.Double(x + 2, 2, 2, 2), false);
      letters.append(new Rectangle2D.Double(x + 2, 6, 2, 2), false);
      letters.append(new Rectangle2D.Double(x, 0, 6, 10.25), false);
    }
    SvgCanvas canvas = new SvgCanvas();
    canvas.fill(letters);
    String svg = canvas.document(30, 12, "", "");
    assertThat(all("<path id=\"g.\" d=\"(.*?)\"", svg))
        .extracting(match -> match.group(1))
        .containsExactly("m0 0h2v2h-2v-2zm0 4h2v2h-2v-2zm-2-6h6v10.25h-6v-10.25z");
    assertThat(all("<use", svg)).hasSize(2);
  }
}
