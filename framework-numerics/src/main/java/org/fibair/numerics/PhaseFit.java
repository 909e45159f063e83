package org.fibair.numerics;

import java.util.function.DoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.fibair.api.PhaseProcess;

/**
 * Maximum likelihood fits of the process Θ_i = μ_δ Θ_{i-1} + σ_δ Δ_i in Y_i = X_i exp(j(θ̂ + Θ_i))
 * + N_i, for known σ_n² and θ̂. Sequences are independent, and the phase may leave [−π, π].
 */
public final class PhaseFit {
  /** Limits of the searches, as ln of a variance in rad². */
  private static final double LEAST = -28;

  private static final double MOST = 7;

  /** The least ln(1 − μ_δ²) of a search. */
  private static final double SLOWEST = -24;

  /** In nat: a gain in the likelihood of all symbols that is far below its sampling error. */
  private static final double NEGLIGIBLE = 0.01;

  private final PhaseLikelihood likelihood;
  private final long count;

  /**
   * Prepares fits.
   *
   * @param pairs the training symbols
   * @param noiseVariance σ_n² in W, above 0
   * @param rotation θ̂ in rad
   */
  public PhaseFit(PolarPairs pairs, double noiseVariance, double rotation) {
    likelihood = new PhaseLikelihood(pairs, noiseVariance, rotation);
    count = pairs.count();
  }

  /** Returns the log-likelihood per symbol of the angles given the amplitudes, in nat. */
  public double logLikelihood(PhaseProcess process) {
    return likelihood.of(process);
  }

  /**
   * Fits σ_θ² and μ_δ ≥ 0 of a stationary process. Each sequence is taken to start within ±π of θ̂,
   * so a σ_θ² above about 1 rad² comes out too large. σ_δ², which decides the rate, does not.
   */
  public PhaseProcess stationary() {
    // σ_θ² shows in slow changes and σ_δ² in fast ones, so searching them in turn ends quickly.
    PhaseProcess best = stationaryWithVariance(stationaryWithCorrelation(0).variance());
    double score = likelihood.of(best);
    for (int round = 0; round < 8; round++) {
      double increment = best.incrementVariance();
      PhaseProcess next =
          best.correlation() < 0.7
              ? stationaryWithCorrelation(best.correlation())
              : search(
                  share -> fromShare(increment / Math.exp(share), share),
                  Math.min(-1, Math.max(SLOWEST, Math.log(increment) - MOST)),
                  0);
      next = stationaryWithVariance(next.variance());
      double gain = likelihood.of(next) - score;
      if (gain > 0) {
        best = next;
        score += gain;
      }
      if (gain * count < 50 * NEGLIGIBLE) {
        break;
      }
    }
    return orNone(best, 0);
  }

  /** Fits μ_δ ≥ 0 of a stationary process with this σ_θ² in rad². */
  public PhaseProcess stationaryWithVariance(double variance) {
    return variance == 0
        ? PhaseProcess.NONE
        : search(share -> fromShare(variance, share), SLOWEST, 0);
  }

  /** Fits σ_θ² of a stationary process with this μ_δ; 0 gives independent phases. */
  public PhaseProcess stationaryWithCorrelation(double correlation) {
    return orNone(
        search(log -> PhaseProcess.stationary(Math.exp(log), correlation), LEAST, MOST),
        correlation);
  }

  /** Fits σ_δ² of a Wiener process that starts anywhere in each sequence. */
  public PhaseProcess wiener() {
    return search(log -> PhaseProcess.wiener(Math.exp(log)), LEAST, 3);
  }

  /** Returns the process with ln(σ_δ²/σ_θ²) = share. */
  private static PhaseProcess fromShare(double variance, double share) {
    return PhaseProcess.stationary(variance, Math.sqrt(Math.max(0, -Math.expm1(share))));
  }

  private PhaseProcess orNone(PhaseProcess process, double correlation) {
    PhaseProcess none = PhaseProcess.stationary(0, correlation);
    return (likelihood.of(process) - likelihood.of(none)) * count > NEGLIGIBLE ? process : none;
  }

  /** Scans first: the likelihood is flat toward both ends, where a local search would stall. */
  private PhaseProcess search(DoubleFunction<PhaseProcess> family, double from, double to) {
    int steps = (int) Math.ceil((to - from) / 3);
    double step = (to - from) / steps;
    double best = to;
    double bestScore = Double.NEGATIVE_INFINITY;
    for (int k = 0; k <= steps; k++) {
      double at = Math.min(to, from + k * step);
      double score = likelihood.of(family.apply(at));
      if (score > bestScore) {
        best = at;
        bestScore = score;
      }
    }
    return family.apply(
        new BrentOptimizer(1e-9, 2e-3)
            .optimize(
                new MaxEval(200),
                new UnivariateObjectiveFunction(at -> likelihood.of(family.apply(at))),
                GoalType.MAXIMIZE,
                new SearchInterval(Math.max(from, best - step), Math.min(to, best + step), best))
            .getPoint());
  }
}
