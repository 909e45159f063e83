package org.fibair.api.constellation;

import java.util.random.RandomGenerator;

/**
 * The capability of having finitely many distinct points, numbered from 0. Sampling, entropy and
 * kurtosis follow from the table of points.
 */
public interface Points extends Constellation {
  /** Returns the number of points. */
  int size();

  /** Returns a point's real part at unit mean power. */
  double re(int point);

  /** Returns a point's imaginary part at unit mean power. */
  double im(int point);

  /** Returns a point's probability. */
  double probability(int point);

  @Override
  default void sample(double power, RandomGenerator random, double[] re, double[] im) {
    Masses masses = new Masses(size(), this::probability);
    for (int i = 0; i < re.length; i++) {
      int point = masses.draw(random);
      re[i] = Math.sqrt(power) * re(point);
      im[i] = Math.sqrt(power) * im(point);
    }
  }

  @Override
  default double entropy(double power) {
    return new Masses(size(), this::probability).entropy();
  }

  @Override
  default double kurtosis() {
    return new Masses(size(), this::probability)
        .mean(point -> Math.pow(re(point) * re(point) + im(point) * im(point), 2));
  }
}
