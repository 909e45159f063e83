package org.fibair.detector.inference.posterior;

import org.fibair.api.Scenario;
import org.fibair.api.constellation.Constellation;
import org.fibair.api.constellation.Points;
import org.fibair.api.constellation.Rings;
import org.fibair.detector.inference.points.PointRule;

/** Picks the rule that suits a constellation's capabilities. */
public final class PosteriorRules {
  private PosteriorRules() {}

  /** Returns the rule for one stream of a link, which may be real. */
  public static PosteriorRule of(Scenario scenario, int stream, PosteriorShape shape) {
    double power = scenario.link().power(stream);
    return scenario.link().isReal() && !(scenario.constellation() instanceof Points)
        ? RealGaussianPosterior.rule(power)
        : of(scenario.constellation(), power, shape);
  }

  /**
   * Returns the rule for a constellation at a power in W. Any density is treated as Gaussian, which
   * gives normalised posteriors and so a valid rate. The shape matters only to densities.
   */
  public static PosteriorRule of(Constellation constellation, double power, PosteriorShape shape) {
    if (constellation instanceof Points points) {
      return new PointRule(points, power);
    }
    if (constellation instanceof Rings rings) {
      return new RingRule(rings, power);
    }
    if (shape == PosteriorShape.POLAR) {
      return (re, im, mean, variance, noise) ->
          new PolarPosterior(power, re, im, mean, variance, noise);
    }
    boolean elliptical = shape == PosteriorShape.ELLIPTICAL;
    return (re, im, mean, variance, noise) ->
        GaussianPosterior.matching(power, re, im, mean, variance, noise, elliptical);
  }
}
