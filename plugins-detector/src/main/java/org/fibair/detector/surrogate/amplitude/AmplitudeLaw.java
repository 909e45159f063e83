package org.fibair.detector.surrogate.amplitude;

import java.util.Arrays;
import java.util.List;

/** One stream's law: linear in |x|² between its levels, and constant beyond the outer ones. */
final class AmplitudeLaw {
  private final List<AmplitudeLevel> levels;
  private final double[] powers;
  private final double sharpness;

  /** Takes levels of ascending power. */
  AmplitudeLaw(List<AmplitudeLevel> levels) {
    this.levels = List.copyOf(levels);
    powers = levels.stream().mapToDouble(AmplitudeLevel::power).toArray();
    sharpness =
        levels.stream()
            .mapToDouble(level -> level.gain() * level.gain() / level.leastVariance())
            .max()
            .orElseThrow();
  }

  List<AmplitudeLevel> levels() {
    return levels;
  }

  /** Returns the greatest precision in 1/W with which the output tells the input's amplitude. */
  double sharpness() {
    return sharpness;
  }

  /** Returns the law for an input power in W. */
  AmplitudeLevel at(double power) {
    int found = Arrays.binarySearch(powers, power);
    if (found >= 0) {
      return levels.get(found);
    }
    int above = -found - 1;
    if (above == 0 || above == powers.length) {
      return levels.get(Math.max(0, above - 1));
    }
    double share = (power - powers[above - 1]) / (powers[above] - powers[above - 1]);
    return levels.get(above - 1).toward(levels.get(above), share);
  }

  /** Returns ln q(y|x). */
  double logLikelihood(double xRe, double xIm, double yRe, double yIm) {
    double power = xRe * xRe + xIm * xIm;
    if (power == 0) {
      return at(0).logDensity(0, yRe, yIm);
    }
    double amplitude = Math.sqrt(power);
    return at(power)
        .logDensity(
            amplitude, (yRe * xRe + yIm * xIm) / amplitude, (yIm * xRe - yRe * xIm) / amplitude);
  }

  /** Returns ln of the mean of q(y|x)^s over all x of one amplitude, which depends on |y| alone. */
  double logCircleMean(double amplitude, double received, double exponent) {
    return at(amplitude * amplitude).logCircleMean(amplitude, received, exponent);
  }
}
