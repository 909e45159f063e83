package org.fibair.channel.cpan;

import java.util.List;
import org.fibair.api.PhaseProcess;
import org.fibair.api.Sequence;
import org.fibair.api.Symbols;
import org.fibair.api.channel.Link;
import org.fibair.numerics.PhaseFit;
import org.fibair.numerics.PolarPairs;
import org.fibair.numerics.RiceFit;

/**
 * The CPAN channel closest to a single-carrier link (the paper's section III-F): σ_n² by Rice
 * maximum likelihood, and the phase statistics from the link's closed form or else by maximum
 * likelihood. Two polarizations get the mean of their fits.
 */
final class CpanFit {
  /** The phase fit needs some noise; this share of the signal power stands in for none. */
  private static final double LEAST_NOISE = 1e-15;

  private CpanFit() {}

  static CpanParameters of(Link link, List<Sequence> training) {
    int streams = link.streams();
    double[] rotations = new double[streams];
    double noise = 0;
    double variance = 0;
    double covariance = 0;
    for (int stream = 0; stream < streams; stream++) {
      PolarPairs pairs = PolarPairs.of(training, stream);
      rotations[stream] = pairs.meanRotation();
      double own = RiceFit.noiseVariance(pairs);
      double floored = Math.max(own, LEAST_NOISE * link.power(stream));
      PhaseProcess phase =
          link.phase()
              .filter(stated -> Double.isFinite(stated.variance()))
              .orElseGet(() -> new PhaseFit(pairs, floored, pairs.meanRotation()).stationary());
      noise += own / streams;
      variance += phase.variance() / streams;
      covariance += phase.variance() * phase.correlation() / streams;
    }
    if (variance == 0) {
      return new CpanParameters(streams, noise, PhaseProcess.NONE, 0);
    }
    double shared = streams == 2 ? crossCovariance(training, rotations) / variance : 0;
    return new CpanParameters(
        streams,
        noise,
        PhaseProcess.stationary(variance, clamp(covariance / variance)),
        clamp(shared));
  }

  /**
   * E[Θ₀ Θ₁] in rad². With z = y x* exp(−jθ̂) and Gaussian phases, E[Im z₀ Im z₁] / E[Re z₀ Re z₁]
   * is its hyperbolic tangent, and independent additive noise drops out.
   */
  private static double crossCovariance(List<Sequence> training, double[] rotations) {
    double[] cos = {Math.cos(rotations[0]), Math.cos(rotations[1])};
    double[] sin = {Math.sin(rotations[0]), Math.sin(rotations[1])};
    double inPhase = 0;
    double quadrature = 0;
    for (Sequence sequence : training) {
      Symbols x = sequence.sent();
      Symbols y = sequence.received();
      for (int i = 0; i < x.length(); i++) {
        double reProduct = 1;
        double imProduct = 1;
        for (int p = 0; p < 2; p++) {
          double re = y.re(p, i) * x.re(p, i) + y.im(p, i) * x.im(p, i);
          double im = y.im(p, i) * x.re(p, i) - y.re(p, i) * x.im(p, i);
          reProduct *= re * cos[p] + im * sin[p];
          imProduct *= im * cos[p] - re * sin[p];
        }
        inPhase += reProduct;
        quadrature += imProduct;
      }
    }
    double tanh = inPhase > 0 ? clamp(quadrature / inPhase) : 0;
    return Math.log((1 + tanh) / (1 - tanh)) / 2;
  }

  private static double clamp(double correlation) {
    return Math.max(-1, Math.min(1, correlation));
  }
}
