package org.fibair.channel.kernel;

import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;

/** The split-step method on JTransforms: any size, always in double precision. */
final class ScalarKernel implements SplitStepKernel {
  private final int samples;
  private final int polarizations;

  ScalarKernel(int samples, int polarizations) {
    this.samples = samples;
    this.polarizations = polarizations;
  }

  @Override
  public void propagate(Field field, double sampleRate, Steps steps, RandomGenerator random) {
    Fourier fourier = Fourier.of(samples);
    double[][] x = new double[polarizations][];
    for (int p = 0; p < polarizations; p++) {
      x[p] = fourier.interleave(field.re(p), field.im(p));
    }
    Map<Double, double[]> tables = new HashMap<>();
    for (int i = 0; i <= steps.count(); i++) {
      if (tables.size() > 4) {
        tables.clear();
      }
      double[] h =
          tables.computeIfAbsent(steps.dispersion(i) * sampleRate * sampleRate, this::table);
      double sigma = Math.sqrt(steps.noise(i) / 2);
      for (double[] v : x) {
        for (int k = 0; sigma > 0 && k < v.length; k++) {
          v[k] += sigma * random.nextGaussian();
        }
        fourier.forward(v);
        for (int k = 0; k < v.length; k += 2) {
          rotate(v, k, h[k], h[k + 1]);
        }
        fourier.backward(v);
      }
      for (int k = 0; i < steps.count() && k < 2 * samples; k += 2) {
        double power = 0;
        for (double[] v : x) {
          power += v[k] * v[k] + v[k + 1] * v[k + 1];
        }
        double cos = Math.cos(steps.kerr(i) * power);
        double sin = Math.sin(steps.kerr(i) * power);
        for (double[] v : x) {
          rotate(v, k, cos, sin);
        }
      }
    }
    for (int p = 0; p < polarizations; p++) {
      fourier.split(x[p], field.re(p), field.im(p));
    }
  }

  private static void rotate(double[] v, int k, double cos, double sin) {
    double re = v[k] * cos - v[k + 1] * sin;
    v[k + 1] = v[k] * sin + v[k + 1] * cos;
    v[k] = re;
  }

  private double[] table(double dispersion) {
    double[] h = new double[2 * samples];
    for (int k = 0; k < samples; k++) {
      double omega = 2 * Math.PI * Fourier.frequency(k, samples) / samples;
      h[2 * k] = Math.cos(dispersion * omega * omega / 2) / samples;
      h[2 * k + 1] = Math.sin(dispersion * omega * omega / 2) / samples;
    }
    return h;
  }

  @Override
  public String describe() {
    return "JTransforms, double precision";
  }
}
