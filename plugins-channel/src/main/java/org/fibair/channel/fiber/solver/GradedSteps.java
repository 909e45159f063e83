package org.fibair.channel.fiber.solver;

import java.util.Arrays;
import org.fibair.channel.fiber.medium.Span;

/**
 * Steps that lengthen as the power falls. Where the power is p times the launch power, there are
 *
 * <pre>n(p) = max(p · kerr, √p · splitting, min(mixing, p · tolerated))</pre>
 *
 * <p>steps per metre, and never so few that the power profile or the noise's place is lost.
 *
 * @param kerr steps per metre that keep the Kerr rotation of a step small
 * @param splitting steps per metre that keep the splitting error, which grows as p h², small
 * @param mixing steps per metre that rule out spurious four-wave mixing
 * @param tolerated steps per metre at which that mixing is too weak to matter; may be infinite
 * @param refinement a factor on the number of steps
 */
public record GradedSteps(
    double kerr, double splitting, double mixing, double tolerated, double refinement)
    implements StepRule {
  /** The most that a step may lose, in nepers of power. */
  private static final double LOSS_PER_STEP = 0.5;

  private static final int CELLS = 256;

  /** A rule that allows no spurious mixing. */
  public GradedSteps(double kerr, double splitting, double mixing) {
    this(kerr, splitting, mixing, Double.POSITIVE_INFINITY, 1);
  }

  public GradedSteps tolerating(double stepsPerMetre) {
    return new GradedSteps(kerr, splitting, mixing, stepsPerMetre, refinement);
  }

  public GradedSteps refined(double factor) {
    return new GradedSteps(kerr, splitting, mixing, tolerated, refinement * factor);
  }

  /** Steps per metre at {@code z} m into a span. */
  public double density(Span span, double z) {
    double power = span.power(z);
    double least =
        span.decay() > 0
            ? span.decay() / LOSS_PER_STEP
            : 2 * StepChain.NOISE_POINTS / span.length();
    double smooth = Math.max(power * kerr, Math.sqrt(power) * splitting);
    return refinement * Math.max(Math.max(least, smooth), Math.min(mixing, power * tolerated));
  }

  @Override
  public double count(Span span) {
    return Math.ceil(cumulative(span)[CELLS] * (1 - 1e-12));
  }

  @Override
  public double[] steps(Span span) {
    double[] lengths = new double[(int) count(span)];
    if (span.decay() == 0) {
      Arrays.fill(lengths, span.length() / lengths.length);
      return lengths;
    }
    double[] cumulative = cumulative(span);
    double start = 0;
    int cell = 0;
    for (int i = 0; i < lengths.length; i++) {
      double target = cumulative[CELLS] * (i + 1) / lengths.length;
      while (cell < CELLS - 1 && cumulative[cell + 1] < target) {
        cell++;
      }
      double within = (target - cumulative[cell]) / (cumulative[cell + 1] - cumulative[cell]);
      double end = span.length() * (cell + within) / CELLS;
      lengths[i] = end - start;
      start = end;
    }
    return lengths;
  }

  /** The number of steps before each of the span's equally spaced cell borders. */
  private double[] cumulative(Span span) {
    double width = span.length() / CELLS;
    double[] sums = new double[CELLS + 1];
    for (int cell = 0; cell < CELLS; cell++) {
      sums[cell + 1] = sums[cell] + width * density(span, (cell + 0.5) * width);
    }
    return sums;
  }
}
