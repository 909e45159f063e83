package org.fibair.constellation.gaussian;

import java.util.random.RandomGenerator;
import org.fibair.api.constellation.CircularGaussian;
import org.fibair.constellation.sampling.Draws;

/** p(x) = exp(−|x|²/P) / (πP), drawn as an exponential |x|² with a uniform phase. */
final class Gaussian implements CircularGaussian {
  @Override
  public void sample(double power, RandomGenerator random, double[] re, double[] im) {
    double scale = Math.sqrt(power);
    for (int i = 0; i < re.length; i++) {
      double amplitude = Math.sqrt(-StrictMath.log(1 - Draws.uniform(random)));
      Draws.onCircle(scale * amplitude, random, re, im, i);
    }
  }
}
