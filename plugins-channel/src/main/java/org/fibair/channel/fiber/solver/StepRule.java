package org.fibair.channel.fiber.solver;

import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.Span;

/** Cuts spans into the steps of the split-step method. */
public interface StepRule {

  /** The lengths in m of a span's steps, which add up to the span. */
  double[] steps(Span span);

  /** How many steps {@link #steps} would return, without making them. */
  double count(Span span);

  /** How far into a step of this length its Kerr rotation acts, in m. */
  default double kerrPlace(Span span, double step) {
    return step / 2;
  }

  /** The number of steps along a whole link. A linear fiber needs none. */
  default double count(Fiber fiber) {
    return fiber.gamma() == 0 ? 0 : fiber.spans().stream().mapToDouble(this::count).sum();
  }
}
