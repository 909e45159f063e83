package org.fibair.channel.kernel;

import java.util.random.RandomGenerator;
import org.fibair.numerics.Fourier;
import org.fibair.numerics.TableCache;

/** The split-step method on JTransforms: any size, always in double precision. */
final class ScalarKernel implements SplitStepKernel {
  private static final TableCache<Table, double[]> TABLES =
      new TableCache<>(64L << 20, table -> 8L * table.samples());

  private final int samples;
  private final int polarizations;

  private record Table(int samples, double turns) {}

  ScalarKernel(int samples, int polarizations) {
    this.samples = samples;
    this.polarizations = polarizations;
  }

  @Override
  public void propagate(Field field, double sampleRate, Steps steps, RandomGenerator random) {
    field.requireShape(polarizations, samples);
    Fourier fourier = Fourier.of(samples);
    Noise noise = new Noise(random);
    double[][] x = new double[polarizations][];
    for (int p = 0; p < polarizations; p++) {
      x[p] = fourier.interleave(field.re(p), field.im(p));
    }
    for (int i = 0; i <= steps.count(); i++) {
      double turns = Dispersion.turns(steps.dispersion(i), sampleRate, samples);
      double[] table = TABLES.get(new Table(samples, turns), () -> table(turns));
      for (double[] pairs : x) {
        if (steps.noise(i) > 0) {
          addNoise(pairs, noise, steps.noise(i));
        }
        fourier.forward(pairs);
        disperse(pairs, table);
        fourier.backward(pairs);
      }
      if (i < steps.count()) {
        kerr(x, steps.kerr(i));
      }
    }
    for (int p = 0; p < polarizations; p++) {
      fourier.split(x[p], field.re(p), field.im(p));
    }
  }

  @Override
  public String describe() {
    return "JTransforms, double precision";
  }

  private static void addNoise(double[] pairs, Noise noise, double variance) {
    double[] sample = new double[2];
    for (int k = 0; k < pairs.length; k += 2) {
      noise.draw(variance, 0, sample, 0, 1);
      pairs[k] += sample[0];
      pairs[k + 1] += sample[1];
    }
  }

  private void disperse(double[] pairs, double[] table) {
    for (int k = 0; k < samples; k++) {
      int at = 2 * Math.min(k, samples - k);
      multiply(pairs, 2 * k, table[at], table[at + 1]);
    }
  }

  private void kerr(double[][] x, double coefficient) {
    double[] first = x[0];
    double[] second = x[polarizations - 1];
    for (int k = 0; k < first.length; k += 2) {
      double power = first[k] * first[k] + first[k + 1] * first[k + 1];
      if (polarizations == 2) {
        power += second[k] * second[k] + second[k + 1] * second[k + 1];
      }
      double phase = coefficient * power;
      double q = phase * phase;
      boolean small = Math.abs(phase) <= Passes.SERIES_LIMIT;
      double cos =
          small
              ? 1 + q * (-1.0 / 2 + q * (1.0 / 24 + q * (-1.0 / 720 + q * (1.0 / 40320))))
              : StrictMath.cos(phase);
      double sin =
          small
              ? phase * (1 + q * (-1.0 / 6 + q * (1.0 / 120 + q * (-1.0 / 5040))))
              : StrictMath.sin(phase);
      multiply(first, k, cos, sin);
      if (polarizations == 2) {
        multiply(second, k, cos, sin);
      }
    }
  }

  private static void multiply(double[] pairs, int k, double re, double im) {
    double product = pairs[k] * re - pairs[k + 1] * im;
    pairs[k + 1] = pairs[k] * im + pairs[k + 1] * re;
    pairs[k] = product;
  }

  /** The factors for k = 0 … n/2; those for −k are the same. */
  private double[] table(double turns) {
    double[] table = new double[2 * (samples / 2 + 1)];
    for (int k = 0; k <= samples / 2; k++) {
      Circle.put(turns * ((double) k * k), 1.0 / samples, table, 2 * k, 2 * k + 1);
    }
    return table;
  }
}
