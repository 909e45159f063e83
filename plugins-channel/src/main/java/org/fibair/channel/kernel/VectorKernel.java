package org.fibair.channel.kernel;

import java.util.Locale;
import java.util.random.RandomGenerator;
import org.fibair.numerics.TableCache;

/** The split-step method on the Vector API, for the sizes that a {@link Layout} takes. */
final class VectorKernel implements SplitStepKernel {
  /** The most steps between two corrections of the energy. */
  private static final int UPKEEP = 128;

  /** Samples × steps between two looks at the alignment, so that looking costs under 1%. */
  private static final long ALIGNMENT_PERIOD = 1 << 23;

  private static final TableCache<Integer, Layout> LAYOUTS =
      new TableCache<>(16L << 20, samples -> 5L * samples);
  private static final TableCache<Table, Passes> TABLES = new TableCache<>(48L << 20, Table::bytes);

  private final int samples;
  private final int polarizations;
  private final Precision precision;

  private record Table(int samples, Precision precision, double turns) {
    long bytes() {
      return (samples / 4L + Layout.BLOCK) * (precision == Precision.SINGLE ? 4 : 8);
    }
  }

  VectorKernel(int samples, int polarizations, Precision precision) {
    this.samples = samples;
    this.polarizations = polarizations;
    this.precision = precision;
  }

  @Override
  public void propagate(Field field, double sampleRate, Steps steps, RandomGenerator random) {
    field.requireShape(polarizations, samples);
    Layout layout = LAYOUTS.get(samples, () -> new Layout(samples));
    VectorField x = new VectorField(layout, polarizations, precision);
    Noise noise = new Noise(random);
    double scale = scale(field, steps);
    x.load(field, scale);
    double energy = x.energy();
    double turns = Double.NaN;
    // A very short job is over before aligning would pay.
    long unaligned = 32L * samples * steps.count() >= ALIGNMENT_PERIOD ? ALIGNMENT_PERIOD : 0;
    int i = 0;
    while (i <= steps.count()) {
      if (steps.noise(i) > 0) {
        x.addNoise(noise, steps.noise(i) * scale * scale);
        energy = x.energy();
      }
      if (unaligned >= ALIGNMENT_PERIOD) {
        x.align();
        unaligned = 0;
      }
      x.open();
      for (int last = i + UPKEEP - 1; ; i++) {
        double next = Dispersion.turns(steps.dispersion(i), sampleRate, samples);
        if (next != turns) {
          turns = next;
          x.use(table(layout, turns));
        }
        x.disperse();
        unaligned += samples;
        if (i == last || i == steps.count() || steps.noise(i + 1) > 0) {
          break;
        }
        x.turn(steps.kerr(i) / scale / scale);
      }
      x.close();
      if (i < steps.count()) {
        x.kerr(steps.kerr(i) / scale / scale);
      }
      if (precision == Precision.SINGLE && energy > 0) {
        // Rounded twiddles miss the unit circle by the same amount at every step.
        x.scale(Math.sqrt(energy / x.energy()));
      }
      i++;
    }
    x.unload(field, 1 / scale);
  }

  @Override
  public String describe() {
    return Kernels.describe() + ", " + precision.name().toLowerCase(Locale.ROOT) + " precision";
  }

  /** A power of two that brings the power near 1, far from both ends of a float's range. */
  private static double scale(Field field, Steps steps) {
    double power = field.meanPower();
    for (int i = 0; i <= steps.count(); i++) {
      power += steps.noise(i);
    }
    return power > 0 ? Math.scalb(1.0, -Math.getExponent(power) / 2) : 1;
  }

  private Passes table(Layout layout, double turns) {
    return TABLES.get(
        new Table(samples, precision, turns), () -> Dispersion.table(layout, turns, precision));
  }
}
