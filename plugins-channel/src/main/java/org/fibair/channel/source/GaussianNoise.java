package org.fibair.channel.source;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.fibair.api.Symbols;

/** Draws Gaussian noise, with the same result on every JDK. */
public final class GaussianNoise {

  private GaussianNoise() {}

  /** Returns standard Gaussian numbers. The JDK's own differ between its versions. */
  public static DoubleSupplier standard(RandomGenerator random) {
    return ZigguratSampler.NormalizedGaussian.of(random::nextLong)::sample;
  }

  /** Returns the symbols plus white circular Gaussian noise of a variance in W. */
  public static Symbols add(Symbols clean, double variance, RandomGenerator random) {
    DoubleSupplier gaussian = standard(random);
    double deviation = Math.sqrt(variance / 2);
    double[][] re = new double[clean.streams()][];
    double[][] im = new double[clean.streams()][];
    for (int stream = 0; stream < clean.streams(); stream++) {
      re[stream] = clean.copyRe(stream);
      im[stream] = clean.copyIm(stream);
      for (int i = 0; i < clean.length(); i++) {
        re[stream][i] += deviation * gaussian.getAsDouble();
        im[stream][i] += deviation * gaussian.getAsDouble();
      }
    }
    return Symbols.of(re, im);
  }
}
