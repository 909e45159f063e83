package org.fibair.channel.fiber.solver;

import java.util.HashMap;
import java.util.Map;
import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.Span;
import org.fibair.channel.kernel.Steps;

/**
 * The symmetric split-step method: half a step of dispersion, the whole step's Kerr rotation γ' ∫
 * p(z) dz, and the other half of the dispersion.
 */
public final class StepChain {
  /**
   * Distributed noise enters at the middles of this many equal parts of a span. Its mixing with the
   * signal grows with the first or second power of distance, which the midpoint rule gets exactly
   * and to 1 / (4 · 16²).
   */
  static final int NOISE_POINTS = 16;

  private StepChain() {}

  /** From the transmitter to the receiver, with noise over the whole sample rate in Hz. */
  public static Steps forward(Fiber fiber, StepRule rule, double sampleRate) {
    Steps.Builder chain = Steps.builder();
    Map<Span, double[]> meshes = new HashMap<>();
    for (Span span : fiber.spans()) {
      double[] steps = meshes.computeIfAbsent(span, key -> mesh(fiber, rule, key));
      double portion = span.distributedNoise() * sampleRate / NOISE_POINTS;
      int injected = 0;
      double z = 0;
      for (double step : steps) {
        int due = (int) Math.round((z + step / 2) / span.length() * NOISE_POINTS);
        chain.noise((due - injected) * portion);
        injected = due;
        append(chain, fiber.beta2() * step, fiber.kerr() * span.effectiveLength(z, step));
        z += step;
      }
      chain.noise((NOISE_POINTS - injected) * portion + span.lumpedNoise() * sampleRate);
    }
    return chain.build();
  }

  /** The inverse of the noise-free link: its steps in reverse order, with −β₂ and −γ. */
  public static Steps backward(Fiber fiber, StepRule rule) {
    Steps forward = forward(fiber.withoutNoise(), rule, 0);
    Steps.Builder chain = Steps.builder().disperse(-forward.dispersion(forward.count()));
    for (int i = forward.count() - 1; i >= 0; i--) {
      chain.kerr(-forward.kerr(i)).disperse(-forward.dispersion(i));
    }
    return chain.build();
  }

  private static double[] mesh(Fiber fiber, StepRule rule, Span span) {
    return fiber.gamma() == 0 ? new double[] {span.length()} : rule.steps(span);
  }

  private static void append(Steps.Builder chain, double dispersion, double kerr) {
    chain.disperse(dispersion / 2).kerr(kerr).disperse(dispersion / 2);
  }
}
