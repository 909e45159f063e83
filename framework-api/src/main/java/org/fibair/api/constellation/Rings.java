package org.fibair.api.constellation;

import java.util.random.RandomGenerator;

/**
 * The capability of having finitely many amplitudes and an independent uniform phase. The entropy
 * is H(R) + log₂ 2π. It, the sampling and the kurtosis follow from the table of rings.
 */
public interface Rings extends Constellation {
  /** Returns the number of rings. */
  int size();

  /** Returns a ring's radius at unit mean power. Radii are positive and ascend. */
  double radius(int ring);

  /** Returns a ring's probability. */
  double probability(int ring);

  @Override
  default void sample(double power, RandomGenerator random, double[] re, double[] im) {
    Masses masses = new Masses(size(), this::probability);
    for (int i = 0; i < re.length; i++) {
      double radius = Math.sqrt(power) * radius(masses.draw(random));
      double angle = 2 * Math.PI * random.nextDouble();
      re[i] = radius * StrictMath.cos(angle);
      im[i] = radius * StrictMath.sin(angle);
    }
  }

  @Override
  default double entropy(double power) {
    return new Masses(size(), this::probability).entropy() + Math.log(2 * Math.PI) / Math.log(2);
  }

  @Override
  default double kurtosis() {
    return new Masses(size(), this::probability).mean(ring -> Math.pow(radius(ring), 4));
  }
}
