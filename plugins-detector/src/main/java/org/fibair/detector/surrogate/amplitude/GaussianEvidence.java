package org.fibair.detector.surrogate.amplitude;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.fibair.numerics.LogSum;

/**
 * The normaliser of a Gaussian input's posterior,
 *
 * <pre>
 * Z(|y|) = ∫ (2r/P) exp(−r²/P) mean_γ q(y | r exp(jγ))^s dr,
 * </pre>
 *
 * <p>summed over Gauss–Legendre panels from the likeliest amplitude outward. Z is smooth on the
 * scale of the noise, so ln Z is interpolated on a grid that fills as needed. One thread uses an
 * instance.
 */
final class GaussianEvidence {
  private static final GaussIntegrator PANEL = new GaussIntegratorFactory().legendre(8, 0, 1);

  /** A panel's width in standard deviations of the narrowest posterior. */
  private static final double DEVIATIONS = 3;

  private final AmplitudeLaw law;
  private final double power;
  private final double exponent;
  private final double spacing;
  private final Map<Long, Double> grid = new HashMap<>();
  private final Map<Double, GaussianEvidence> tempered = new HashMap<>();

  GaussianEvidence(AmplitudeLaw law, double power, double exponent) {
    this.law = law;
    this.power = power;
    this.exponent = exponent;
    double least =
        law.levels().stream().mapToDouble(AmplitudeLevel::leastVariance).min().orElseThrow();
    spacing = Math.sqrt(least / exponent) / 2;
  }

  /** Returns the evidence with its exponent multiplied by this one. */
  GaussianEvidence tempered(double further) {
    return tempered.computeIfAbsent(further, s -> new GaussianEvidence(law, power, exponent * s));
  }

  /** Returns ln of p(x) q(y|x)^s. */
  double logJoint(double xRe, double xIm, double yRe, double yIm) {
    return exponent * law.logLikelihood(xRe, xIm, yRe, yIm)
        - (xRe * xRe + xIm * xIm) / power
        - Math.log(Math.PI * power);
  }

  /** Returns ln Z at a received amplitude in √W, by the cubic through four grid points. */
  double logNormaliser(double received) {
    long cell = (long) (received / spacing);
    double t = received / spacing - cell;
    return t * (t - 1) * ((t + 1) * node(cell + 2) - (t - 2) * node(cell - 1)) / 6
        + (t + 1) * (t - 2) * ((t - 1) * node(cell) - t * node(cell + 1)) / 2;
  }

  private double node(long index) {
    return grid.computeIfAbsent(Math.abs(index), k -> integrate(k * spacing));
  }

  private double integrate(double received) {
    double width = DEVIATIONS / Math.sqrt(exponent * law.sharpness() + 2 / power);
    AmplitudeLevel near = law.at(received * received);
    double gain = near.gain();
    double noise = (near.reRe() + near.imIm()) / exponent;
    long centre = (long) (received * gain * power / (gain * gain * power + noise) / width);
    LogSum sum = new LogSum();
    for (int direction = -1; direction <= 1; direction += 2) {
      double last = Double.NEGATIVE_INFINITY;
      boolean spent = false;
      for (long panel = direction < 0 ? centre : centre + 1;
          panel >= 0 && !spent;
          panel += direction) {
        for (int k = 0; k < PANEL.getNumberOfPoints() && !spent; k++) {
          // The rule is symmetric, so mirroring it keeps the walk going outward.
          double r = width * (panel + 0.5 + direction * (PANEL.getPoint(k) - 0.5));
          double log = law.logCircleMean(r, received, exponent) - r * r / power;
          double term = log + Math.log(2 * r / power * width * PANEL.getWeight(k));
          sum.add(term);
          spent = log < last && sum.dwarfs(term);
          last = log;
        }
      }
    }
    return sum.log();
  }
}
