package org.fibair.channel.fiber.solver;

import org.fibair.channel.fiber.medium.Span;

/**
 * Another rule's steps, with each Kerr rotation at its step's centre of power, as long steps need.
 */
public record CentredSteps(StepRule lengths) implements StepRule {
  @Override
  public double[] steps(Span span) {
    return lengths.steps(span);
  }

  @Override
  public double count(Span span) {
    return lengths.count(span);
  }

  @Override
  public double kerrPlace(Span span, double step) {
    double loss = span.decay() * step;
    return step * (Math.abs(loss) < 1e-3 ? 0.5 - loss / 12 : 1 / loss - 1 / StrictMath.expm1(loss));
  }
}
