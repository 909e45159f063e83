package org.fibair.api.constellation;

/** The capability of being the circularly symmetric complex Gaussian distribution. */
public interface CircularGaussian extends Constellation {
  @Override
  default double entropy(double power) {
    return Math.log(Math.PI * Math.E * power) / Math.log(2);
  }

  @Override
  default double kurtosis() {
    return 2;
  }
}
