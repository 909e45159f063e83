package org.fibair.channel.fiber.solver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import org.fibair.channel.fiber.medium.Fiber;
import org.fibair.channel.fiber.medium.RamanTilt;
import org.fibair.channel.fiber.medium.Span;
import org.fibair.channel.fiber.wdm.Spectrum;
import org.fibair.channel.kernel.LinearStep;
import org.fibair.channel.kernel.Steps;

/**
 * The symmetric split-step method: half a step of dispersion, the whole step's Kerr rotation γ' ∫
 * p(z) dz, and the other half of the dispersion.
 *
 * <p>Raman scattering multiplies the power by exp(−x f) without normalising it. The factor by which
 * that raises the total is taken out of the Kerr rotation and put into the noise instead, so the
 * amplifier only has to undo the exponent.
 */
public final class StepChain {
  /**
   * Distributed noise enters at the middles of this many equal parts of a span. Its mixing with the
   * signal grows with the first or second power of distance, which the midpoint rule gets exactly
   * and to 1 / (4 · 16²).
   */
  static final int NOISE_POINTS = 16;

  private final Fiber fiber;
  private final StepRule rule;
  private final Load load;

  /**
   * The signal on the fiber, as Raman scattering sees it.
   *
   * @param power in W, of one mode
   * @param meanGain the mean of exp(−x f) over the power's spectrum, for x in 1/Hz
   */
  public record Load(double power, DoubleUnaryOperator meanGain) {
    public static final Load NONE = new Load(0, x -> 1);

    /** A band of even power. */
    public static Load of(RamanTilt tilt) {
      return new Load(
          tilt.power(),
          x -> x == 0 ? 1 : StrictMath.sinh(x * tilt.bandwidth() / 2) / (x * tilt.bandwidth() / 2));
    }
  }

  /** The steps up to a place, and the stops there. */
  private record Stretch(Steps steps, List<Stop> stops) {}

  public StepChain(Fiber fiber, StepRule rule, Load load) {
    this.fiber = fiber;
    this.rule = rule;
    this.load = load;
  }

  /** The inverse of the noise-free link of one channel: its steps in reverse order, negated. */
  public static Steps backward(Fiber fiber, StepRule rule) {
    Steps forward = new StepChain(fiber.withoutNoise(), rule, Load.NONE).forward(0);
    Steps.Builder chain = Steps.builder().linear(forward.linear(forward.count()).inverse());
    for (int i = forward.count() - 1; i >= 0; i--) {
      chain.kerr(-forward.kerr(i)).linear(forward.linear(i).inverse());
    }
    return chain.build();
  }

  /** From the transmitter to the receiver, with noise over the whole sample rate in Hz. */
  public Steps forward(double sampleRate) {
    return stretches(sampleRate, List.of()).get(0).steps();
  }

  /** The number of Kerr steps. */
  public int count() {
    return (int) rule.count(fiber);
  }

  /** Takes a spectrum along the link, with a kernel for the steps between the stops. */
  public Spectrum follow(
      Spectrum launched,
      double sampleRate,
      List<Stop> stops,
      BiFunction<Spectrum, Steps, Spectrum> kernel) {
    Spectrum spectrum = launched;
    for (Stretch stretch : stretches(sampleRate, stops)) {
      spectrum = kernel.apply(spectrum, stretch.steps());
      for (Stop stop : stretch.stops()) {
        stop.action().accept(spectrum);
      }
    }
    return spectrum;
  }

  private List<Stretch> stretches(double sampleRate, List<Stop> stops) {
    Walk walk = new Walk(stops);
    Map<Span, double[]> meshes = new HashMap<>();
    for (int index = 0; index < fiber.spans().size(); index++) {
      Span span = fiber.spans().get(index);
      double portion = span.distributedNoise() * sampleRate / NOISE_POINTS;
      int injected = 0;
      double z = 0;
      double tilt = 0;
      for (double step : meshes.computeIfAbsent(span, this::mesh)) {
        walk.stopBefore(index, z + step / 2);
        int due = (int) Math.round((z + step / 2) / span.length() * NOISE_POINTS);
        walk.chain.noise((due - injected) * portion * load.meanGain().applyAsDouble(tilt));
        injected = due;
        double before = rule.kerrPlace(span, step);
        double middle = exponent(span, z + before);
        double kerr = fiber.kerr() * span.effectiveLength(z, step);
        walk.chain
            .linear(linear(before, middle - tilt))
            .kerr(kerr / load.meanGain().applyAsDouble(middle), step)
            .linear(linear(step - before, 0));
        tilt = middle;
        z += step;
      }
      walk.stopBefore(index, span.length());
      double end = exponent(span, span.length());
      if (end != 0) {
        // The amplifier's noise is white before the tilt is undone, and not after.
        walk.chain.linear(linear(0, end - tilt)).separate();
      }
      double noise = (NOISE_POINTS - injected) * portion + span.lumpedNoise() * sampleRate;
      walk.chain.noise(noise * load.meanGain().applyAsDouble(end)).linear(linear(0, -end));
      walk.stopBefore(index, Double.POSITIVE_INFINITY);
    }
    return walk.finish();
  }

  private LinearStep linear(double length, double tilt) {
    return new LinearStep(fiber.beta2() * length, fiber.beta3() * length, tilt);
  }

  private double exponent(Span span, double z) {
    return load.power() * fiber.ramanSlope() * span.effectiveLength(0, z);
  }

  private double[] mesh(Span span) {
    return fiber.gamma() == 0 ? new double[] {span.length()} : rule.steps(span);
  }

  /** Cuts the chain at the stops while it is built. */
  private static final class Walk {
    private final List<Stretch> stretches = new ArrayList<>();
    private final List<Stop> stops;
    private Steps.Builder chain = Steps.builder();
    private int passed;
    private boolean ended;

    Walk(List<Stop> stops) {
      this.stops = stops;
    }

    void stopBefore(int span, double z) {
      int first = passed;
      while (passed < stops.size()
          && stops.get(passed).span() == span
          && (stops.get(passed).z() < z || z == Double.POSITIVE_INFINITY)) {
        passed++;
      }
      ended = passed > first;
      if (ended) {
        stretches.add(new Stretch(chain.build(), stops.subList(first, passed)));
        chain = Steps.builder();
      }
    }

    List<Stretch> finish() {
      if (passed < stops.size()) {
        throw new IllegalArgumentException("A stop is out of order, or beyond the last span");
      }
      if (!ended) {
        stretches.add(new Stretch(chain.build(), List.of()));
      }
      return stretches;
    }
  }
}
