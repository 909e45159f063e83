package org.fibair.channel.fiber.solver;

import org.fibair.channel.fiber.medium.Pieces;
import org.fibair.channel.fiber.medium.Span;

/**
 * Steps of one length. Each span ends with a shorter step if the length does not divide it.
 *
 * @param length in m
 */
public record FixedSteps(double length) implements StepRule {
  @Override
  public double[] steps(Span span) {
    return Pieces.cut(span.length(), length);
  }

  @Override
  public double count(Span span) {
    return Pieces.count(span.length(), length);
  }
}
