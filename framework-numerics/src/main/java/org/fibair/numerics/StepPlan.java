package org.fibair.numerics;

import java.util.Arrays;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.fibair.api.Symbols;
import org.fibair.api.channel.ReceivedWaveform;

/**
 * Any number of split steps over a whole link. Each step holds an equal share of ∫ √p(z) dz, so
 * steps are short where the power p is high. Its Kerr rotation γ ∫ p dz acts at its centre of
 * power.
 */
public final class StepPlan {
  private static final int CELLS_PER_SPAN = 256;
  private static final int CELLS_PER_STEP = 32;

  /** Places are whole fractions of a cell, so that steps which should be equal share a table. */
  private static final int PLACES_PER_CELL = 4;

  private final double[] distances;
  private final double[] rotations;

  private StepPlan(double[] distances, double[] rotations) {
    this.distances = distances;
    this.rotations = rotations;
  }

  /** Returns the steps from the transmitter to the receiver. With none, only dispersion acts. */
  public static StepPlan forward(ReceivedWaveform fiber, int steps) {
    if (steps == 0) {
      return new StepPlan(new double[] {fiber.length()}, new double[0]);
    }
    int common = ArithmeticUtils.lcm(steps, fiber.spans());
    int wanted = Math.max(CELLS_PER_SPAN * fiber.spans(), CELLS_PER_STEP * steps);
    double[] powers = new double[common * ((wanted - 1) / common + 1)];
    double cell = fiber.length() / powers.length;
    Arrays.setAll(powers, k -> fiber.relativePower((k + 0.5) * cell));
    double share = Arrays.stream(powers).map(Math::sqrt).sum() / steps;
    double[] sums = new double[steps];
    double[] moments = new double[steps];
    double passed = 0;
    for (int k = 0; k < powers.length; k++) {
      int step = Math.min(steps - 1, (int) ((passed + Math.sqrt(powers[k]) / 2) / share));
      sums[step] += powers[k];
      moments[step] += powers[k] * (k + 0.5);
      passed += Math.sqrt(powers[k]);
    }
    double[] distances = new double[steps + 1];
    long before = 0;
    for (int step = 0; step <= steps; step++) {
      long place =
          step == steps
              ? (long) PLACES_PER_CELL * powers.length
              : sums[step] > 0 ? Math.round(PLACES_PER_CELL * moments[step] / sums[step]) : before;
      distances[step] = (place - before) * (cell / PLACES_PER_CELL);
      before = place;
    }
    return new StepPlan(distances, Arrays.stream(sums).map(p -> fiber.kerr() * p * cell).toArray());
  }

  /** Returns the steps that undo these. */
  public StepPlan inverse() {
    return new StepPlan(undone(distances), undone(rotations));
  }

  /** Returns the same steps with every rotation multiplied by a factor. */
  public StepPlan scaled(double factor) {
    return new StepPlan(distances, Arrays.stream(rotations).map(k -> factor * k).toArray());
  }

  /** Returns the number of rotations. */
  public int steps() {
    return rotations.length;
  }

  /** Returns the dispersion in m before a rotation, or at {@link #steps} after the last. */
  public double distance(int step) {
    return distances[step];
  }

  /** Returns a step's rotation in rad/W. */
  public double rotation(int step) {
    return rotations[step];
  }

  /** Returns a field after these steps. */
  public Symbols apply(ReceivedWaveform fiber, Symbols field) {
    return fiber.splitStep(field, distances.clone(), rotations.clone());
  }

  private static double[] undone(double[] values) {
    double[] undone = new double[values.length];
    Arrays.setAll(undone, k -> -values[values.length - 1 - k]);
    return undone;
  }
}
